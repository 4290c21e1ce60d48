import { entriesIn, sourceOf } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyId } from "../../catalog/key.ts";
import type { CatalogPlan } from "../../plan/plan.ts";

/** An entry, and the culture whose file it is in. */
export interface DefinedEntry extends Entry {
  readonly culture: string;
}

/** One entry for each key that a catalog defines: the source's, or any culture's where the key is the text or the source is empty. */
export function entriesOf({ catalog, keyIsText }: CatalogPlan): DefinedEntry[] {
  const isUnion = keyIsText || sourceOf(catalog).length === 0;
  const defined = new Map<string, DefinedEntry>();
  for (const culture of new Set([catalog.sourceCulture, ...(isUnion ? catalog.cultures.keys() : [])])) {
    for (const entry of entriesIn(catalog, culture)) {
      const id = keyId(entry.key);
      if ((defined.get(id)?.culture ?? culture) === culture) defined.set(id, { ...entry, culture });
    }
  }
  return [...defined.values()];
}
