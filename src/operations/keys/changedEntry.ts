import { idOf } from "../../catalog/byKey.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { hashText } from "../../catalog/hashText.ts";
import { keyName } from "../../catalog/key.ts";
import type { LedgerRecord } from "../../ledger/record.ts";
import { fittingRecord } from "../../plan/recordOf.ts";
import type { ProjectPlan } from "../planProject.ts";

/** An entry that a command renames or removes. */
export interface ChangedEntry {
  readonly file: string;
  readonly line?: number;
  readonly culture: string;
  readonly key: string;
  readonly text: string;
  /** The id of its catalog. */
  readonly catalog: string;
  readonly author: LedgerRecord["author"];
}

export function describeEntry(plan: ProjectPlan, catalog: Catalog, culture: string, entry: Entry): ChangedEntry {
  const { key, line, text, approved } = entry;
  const author = (!approved && recordOfEntry(plan, catalog, culture, entry)?.author) || "human";
  return { file: catalog.locate(culture), line, culture, key: keyName(key), text, catalog: catalog.id, author };
}

/** The ledger's record of a stored text, whether or not its key is in the source. */
export function recordOfEntry(
  { ledgerFile }: ProjectPlan,
  { id, rules }: Catalog,
  culture: string,
  { key, text }: Entry,
): LedgerRecord | undefined {
  return fittingRecord(ledgerFile.ledger.read(id).history(culture, idOf(key, rules)), "", hashText(text));
}
