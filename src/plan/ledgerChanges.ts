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
    const recorded = ledger.records.get(culture);
    let recordedTexts = 0;
    entries.forEach(({ id: keyId, record }) => {
      if (!record) return;
      const held = recorded?.get(keyId);
      if (held) recordedTexts++;
      if (held !== record) changes.push({ catalog, culture, keyId, records: [record] });
    });
    if (!recorded || recordedTexts === recorded.size) continue;
    for (const keyId of recorded.keys()) {
      if (!stored.get(keyId)?.text) changes.push({ catalog, culture, keyId, records: [] });
    }
  }
  return changes;
}
