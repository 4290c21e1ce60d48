import type { Ledger } from "../ledger/Ledger.ts";
import { ledgerChanges } from "./ledgerChanges.ts";
import type { CatalogPlan } from "./plan.ts";

/** Brings the ledger in line with the plans. */
export function settleLedger(ledger: Ledger, catalogs: readonly CatalogPlan[]): void {
  for (const plan of catalogs) ledger.apply(ledgerChanges(plan, ledger.read(plan.catalog.id)));
}
