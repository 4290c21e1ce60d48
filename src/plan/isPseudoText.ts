import type { LedgerRecord } from "../ledger/record.ts";

/** The provider that the ledger names for pseudo text. */
const pseudo = "pseudo";
/** Pseudo text is padded with dots, inside brackets. */
const padding = "·]";

export function looksLikePseudoText(text: string, source: string): boolean {
  return text.includes(padding) && !source.includes(padding);
}

/** A copy, and a text from version 1 of the ledger, do not name their provider. They are known by their looks. */
export function isPseudoText({ author, provider }: LedgerRecord, looksLikeIt: boolean): boolean {
  return author === "machine" && (provider === pseudo || looksLikeIt);
}
