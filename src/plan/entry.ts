import type { Entry } from "../catalog/entry.ts";
import type { Key } from "../catalog/key.ts";
import type { PluralForm } from "../catalog/plural.ts";
import type { State } from "../catalog/state.ts";
import type { LedgerRecord } from "../ledger/record.ts";
import type { MessageRules } from "../messages/message.ts";

/** A text that a culture should have, under the key that the culture should have it. */
export interface RequiredText {
  readonly id: string;
  readonly source: Entry;
  readonly sourceHash: string;
  readonly form?: PluralForm;
}

/** How a required text stands in one culture. */
export interface Standing {
  readonly state: Exclude<State, "orphan">;
  /** `fill` writes it. */
  readonly isDue: boolean;
  /** Who wrote the current text. */
  readonly record?: Pick<LedgerRecord, "author" | "provider">;
  /** The ledger did not know the current text, which is therefore taken for a person's. */
  readonly isUnrecorded?: boolean;
  /** The ledger did not hold `record` as the entry's only one. */
  readonly hasNewRecord?: boolean;
  /** The current text is pseudo text, in a culture that people read. */
  readonly isPseudo?: boolean;
}

export function isDue(standing: Standing): boolean {
  return standing.isDue;
}

/** A required text in one culture, with what the culture has for it and the state of that. */
export interface PlannedEntry extends RequiredText, Standing {
  readonly current: Entry | undefined;
  /** What the ledger should hold for the current text. */
  readonly record?: LedgerRecord;
  /** Why it is invalid. */
  readonly fault?: string;
  /** A due text is copied from here, not translated: a parent culture's text, or its entry where that is due too. */
  readonly parent?: string | PlannedEntry;
  /** A due text of a new culture, such as `es`, is copied from a regional one that has it, such as `es-ES`. */
  readonly regionalText?: string;
  /** A due text is taken from the key that this entry had before. */
  readonly move?: Move;
}

/** An orphan that follows its source text to a new key. */
export interface Move {
  /** The id of the orphan's catalog. */
  readonly catalog: string;
  /** The key under which the ledger has its history. */
  readonly keyId: string;
  readonly orphan: Entry;
  /** What the ledger should hold for it under the new key. */
  readonly record: LedgerRecord;
  /** It arrives marked for review, since the new key has another context. */
  readonly needsReview: boolean;
  /** The orphan stays too. Its whole source file is gone, and may only be half saved. */
  readonly keepsOrphan: boolean;
  /** Plural forms that only the translator uses, each with its new key. They go along. */
  readonly extraForms: readonly { readonly orphan: Entry; readonly key: Key }[];
}

/** The rules that a text has beside those of its culture. Most have none. */
export function ownRulesOf({ source, form }: RequiredText): Partial<MessageRules> | undefined {
  const { syntax, keep, allArguments, accessKey } = source;
  if (!form && !keep && !accessKey && !syntax && !allArguments) return undefined;
  return { form, syntax, keep, allArguments, accessKey };
}
