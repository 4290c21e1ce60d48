/** Who wrote a text, and for which source text. */
export interface LedgerRecord {
  readonly author: "human" | "machine";
  /**
   * Where a machine's text came from: a provider's type, or `memory`, `parent` or `copy`.
   * Version 1 of the ledger did not record it.
   */
  readonly provider?: string;
  readonly sourceHash: string;
  /** The source itself, to show once it has changed. Absent where it is very long, or changed under version 1. */
  readonly sourceText?: string;
  /** The source that an outdated text's key has now, by which the text can follow a rename. */
  readonly laterSourceHash?: string;
  readonly textHash: string;
}

/** What the records of many cultures may share. */
export type Origin = Omit<LedgerRecord, "textHash">;

/** Stands for a source that is not known, but is not the present one. */
export const unknownSourceHash = "e3b0c44298fc";

const longestSourceText = 2_000;

/** What a record keeps of its source text. */
export function sourceTextOf(text: string): string | undefined {
  if (text.length > longestSourceText) return undefined;
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Whether two records have the same author and source, whatever their texts. */
export function hasSameOrigin(a: Origin, b: Origin): boolean {
  return (
    a.sourceHash === b.sourceHash &&
    a.author === b.author &&
    a.provider === b.provider &&
    a.laterSourceHash === b.laterSourceHash
  );
}

/** A save makes one record of two such. */
export function saysTheSame(a: LedgerRecord, b: LedgerRecord): boolean {
  return a.textHash === b.textHash && hasSameOrigin(a, b);
}

/** The ledger makes a new object each time it is asked, so records are compared with this. */
export function isSameRecord(a: LedgerRecord | undefined, b: LedgerRecord): boolean {
  return a !== undefined && saysTheSame(a, b) && a.sourceText === b.sourceText;
}

export function isOnlyRecord(records: readonly LedgerRecord[], record: LedgerRecord): boolean {
  return records.length === 1 && isSameRecord(records[0], record);
}
