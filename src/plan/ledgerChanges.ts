import type { CatalogLedger, LedgerChange } from "../ledger/Ledger.ts";
import type { CatalogPlan } from "./plan.ts";

/**
 * The changes that bring the ledger in line with a plan: one present record for each text, and only earlier ones for
 * an entry that has lost its text. Orphans keep their records, as do cultures that were not planned.
 */
export function ledgerChanges(plan: CatalogPlan, ledger: CatalogLedger): LedgerChange[] {
  const catalog = plan.catalog.id;
  const changes: LedgerChange[] = [];
  if (ledger.keyIsText !== plan.keyIsText) changes.push({ catalog, keyIsText: plan.keyIsText });
  for (const { culture, entries, stored } of plan.cultures) {
    for (const { id: keyId, record } of entries.values()) {
      if (!record) continue;
      const records = ledger.get(culture, keyId);
      if (records.length !== 1 || records[0] !== record) changes.push({ catalog, culture, keyId, records: [record] });
    }
    for (const keyId of ledger.records.get(culture)?.keys() ?? []) {
      if (!stored.get(keyId)?.text) changes.push({ catalog, culture, keyId, records: [] });
    }
  }
  return changes;
}
