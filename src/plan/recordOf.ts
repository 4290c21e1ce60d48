import { hashText } from "../catalog/hashText.ts";
import { type LedgerRecord, sourceTextOf } from "../ledger/record.ts";
import type { RequiredText } from "./entry.ts";

/** The record that fits a text, among those of one entry. */
export function fittingRecord(
  records: readonly LedgerRecord[],
  sourceHash: string,
  textHash: string,
): LedgerRecord | undefined {
  let best: LedgerRecord | undefined;
  for (const record of records) {
    if (record.textHash === textHash && (!best || rank(record, sourceHash) > rank(best, sourceHash))) best = record;
  }
  return best;
}

/**
 * Where merged branches disagree, a person's record wins over a machine's. Then the one for the present source wins,
 * and then the one that says more.
 */
function rank({ author, provider, sourceHash, sourceText }: LedgerRecord, presentSource: string): number {
  const details = (provider ? 2 : 0) + (sourceText ? 1 : 0);
  return (author === "human" ? 8 : 0) + (sourceHash === presentSource ? 4 : 0) + details;
}

/** The record of a text that was written for the entry's present source. */
export function newRecord(
  { source, sourceHash }: RequiredText,
  textHash: string,
  author: LedgerRecord["author"],
  provider?: string,
): LedgerRecord {
  return { author, provider, sourceHash, sourceText: sourceTextOf(source.text), laterSourceHash: undefined, textHash };
}

/** The record as the ledger should hold it, given the entry's present source. It is the same object if nothing changes. */
export function upToDate(record: LedgerRecord, required: RequiredText): LedgerRecord {
  const { source, sourceHash } = required;
  const { author, provider, textHash, sourceText, laterSourceHash } = record;
  if (record.sourceHash === sourceHash) {
    const isComplete = sourceText !== undefined || sourceTextOf(source.text) === undefined;
    return isComplete && laterSourceHash === undefined ? record : newRecord(required, textHash, author, provider);
  }
  // A machine's text is redone, which also gives it the source's new edge spaces.
  if (author === "machine") return record;
  const trimmed = source.text.trim();
  const differsInEdgeSpaces = sourceText?.trim() === trimmed || record.sourceHash === hashText(trimmed);
  // A person who translated an identifier went by its words, although the ledger had only the identifier.
  const wasForIdentifier = source.identifier !== undefined && record.sourceHash === hashText(source.identifier);
  if (differsInEdgeSpaces || wasForIdentifier) return newRecord(required, textHash, author);
  return laterSourceHash === sourceHash ? record : { ...record, laterSourceHash: sourceHash };
}
