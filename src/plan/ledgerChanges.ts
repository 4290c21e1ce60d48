import type { CatalogLedger, LedgerChange } from "../ledger/Ledger.ts";
import { isOnlyRecord } from "../ledger/record.ts";
import type { CatalogPlan } from "./plan.ts";

/**
 * The changes that bring the ledger in line with a plan: one present record for each text, and only earlier ones for
 * an entry that has lost its text. Orphans keep their records, as do cultures that were not planned.
 */
export function ledgerChanges(plan: CatalogPlan, ledger: CatalogLedger): LedgerChange[] {
  const catalog = plan.catalog.id;
  const changes: LedgerChange[] = [];
  if (ledger.keyIsText !== plan.keyIsText) changes.push({ catalog, keyIsText: plan.keyIsText });
  const recorded = [...ledger.lines.keys()].map((id) => ({ id }));
  for (const { culture, entries, stored } of plan.cultures) {
    for (const { id: keyId, record } of entries.where(({ hasNewRecord }) => hasNewRecord === true)) {
      // The ledger may have gained it since the plan was made.
      const present = ledger.get(culture, keyId);
      if (record && !isOnlyRecord(present, record)) changes.push({ catalog, culture, keyId, records: [record] });
    }
    const positions = stored.positionsOf(recorded);
    recorded.forEach(({ id: keyId }, index) => {
      const position = positions[index] as number;
      const hasText = position >= 0 && stored.list.hasTextAt(position);
      if (!hasText && ledger.get(culture, keyId).length > 0) changes.push({ catalog, culture, keyId, records: [] });
    });
  }
  return changes;
}
