import type { LedgerRecord } from "../ledger/record.ts";

/** The provider that the ledger names for pseudo text. */
const pseudo = "pseudo";
/** Pseudo text is padded with dots, inside brackets. */
const padding = "·]";

/** A copy, and a text from version 1 of the ledger, do not name their provider. They are known by their looks. */
export function isPseudoText(text: string, source: string, { author, provider }: LedgerRecord): boolean {
  return author === "machine" && (provider === pseudo || (text.includes(padding) && !source.includes(padding)));
}
