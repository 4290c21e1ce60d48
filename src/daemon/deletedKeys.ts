import { idOf } from "../catalog/byKey.ts";
import { sourceOf } from "../catalog/catalog.ts";
import { keyName } from "../catalog/key.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import { isDue } from "../plan/entry.ts";

/**
 * The keys that somebody has deleted from one culture, and that a fill will put back because the other cultures have
 * them. Each is its catalog's id and its name, on two lines. The ledger must not have been settled yet.
 */
export function* deletedKeys({ catalogs, ledgerFile }: ProjectPlan): Generator<string> {
  for (const { catalog, keyIsText, cultures } of catalogs) {
    if (!keyIsText) continue;
    const ledger = ledgerFile.ledger.read(catalog.id);
    for (const { culture, entries, stored } of cultures) {
      for (const { id, source } of entries.requiredWhere(isDue)) {
        if (stored.has(id) || ledger.get(culture, id).length === 0) continue;
        if (sourceOf(catalog).some(({ key }) => idOf(key, catalog.rules) === id)) continue;
        yield `${catalog.id}\n${keyName(source.key)}`;
      }
    }
  }
}
