import { idOf } from "../../catalog/byKey.ts";
import { type Catalog, entriesIn } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyName } from "../../catalog/key.ts";
import type { Observation } from "./finding.ts";

/** Each repeat of a key. Runtimes differ in which one they take, so only an exact repeat is harmless. */
export function* duplicates(catalog: Catalog): Generator<Observation> {
  for (const culture of new Set([catalog.sourceCulture, ...catalog.targetCultures])) {
    const seen = new Map<string, Entry>();
    for (const entry of entriesIn(catalog, culture)) {
      const id = idOf(entry.key, catalog.rules);
      const first = seen.get(id);
      if (!first) seen.set(id, entry);
      if (!first || entry.locked || catalog.rules.ignores?.(keyName(entry.key))) continue;
      const isSame = first.text === entry.text;
      const where = first.line === undefined ? "twice" : `on line ${first.line} too`;
      yield {
        code: "LOC004",
        severity: isSame ? "warning" : undefined,
        file: catalog.locate(culture),
        line: entry.line,
        catalog: catalog.id,
        culture,
        key: keyName(entry.key),
        message: `It is defined ${where}, with ${isSame ? "the same" : "another"} text.`,
        fix: "Remove one of the two.",
      };
    }
  }
}
