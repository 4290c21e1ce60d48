import { culturesOfKey } from "../../ledger/Ledger.ts";
import { LedgerFile, ledgerName } from "../../ledger/LedgerFile.ts";
import { parseLedger } from "../../ledger/parseLedger.ts";
import type { Project } from "../project.ts";
import type { Repository } from "./Repository.ts";

/**
 * A database is filled in place, while its part of the ledger waits in the proposal. Without that part, the next run
 * would take those texts for people's. A record that no longer fits its text does no harm, and a fill drops it.
 */
export async function recallDatabaseTexts(project: Project, repository: Repository, proposal: string): Promise<void> {
  const { databases = [] } = project.settings;
  if (databases.length === 0) return;
  const file = new LedgerFile(project.root);
  let isChanged = false;
  for (const [id, proposed] of parseLedger(repository.read(proposal, ledgerName) ?? "").ledger.catalogs) {
    if (!databases.some(({ store }) => id.startsWith(`${store}:`))) continue;
    for (const key of proposed.lines.keys()) {
      for (const culture of culturesOfKey(proposed, key)) {
        for (const record of proposed.get(culture, key).filter(({ author }) => author === "machine")) {
          if (file.ledger.of(id).add(culture, key, record)) isChanged = true;
        }
      }
    }
  }
  if (isChanged) await file.save();
}
