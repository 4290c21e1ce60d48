import type { Ledger } from "../ledger/Ledger.ts";
import type { CatalogPlan } from "./plan.ts";

/**
 * Makes the ledger say what the plan saw, and returns whether that changed it. Records of what was not read
 * (other cultures, broken files, another branch's catalogs) stay, and so do those of orphans.
 */
export function settleLedger(ledger: Ledger, catalogs: readonly CatalogPlan[]): boolean {
  let isChanged = false;
  for (const { catalog, keyIsText, cultures } of catalogs) {
    const own = ledger.of(catalog.id);
    isChanged ||= own.keyIsText !== keyIsText;
    own.keyIsText = keyIsText;
    for (const { culture, entries, stored } of cultures) {
      for (const { id, record } of entries.values()) {
        if (!record) continue;
        const records = own.get(culture, id);
        if (records.length === 1 && records[0] === record) continue;
        own.set(culture, id, [record]);
        isChanged = true;
      }
      for (const id of own.records.get(culture)?.keys() ?? []) {
        if (stored.get(id)?.text) continue;
        own.set(culture, id, []);
        isChanged = true;
      }
    }
  }
  return isChanged;
}
