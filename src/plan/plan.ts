import type { Catalog } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Key } from "../catalog/key.ts";
import type { PluralForm } from "../catalog/plural.ts";
import type { State } from "../catalog/state.ts";
import type { LedgerRecord } from "../ledger/Ledger.ts";
import type { MessageRules } from "../messages/message.ts";

/** A text that a culture should have, under the key that the culture should have it. */
export interface RequiredText {
  readonly id: string;
  readonly source: Entry;
  readonly sourceHash: string;
  readonly form?: PluralForm;
}

/** A required text in one culture, with what the culture has for it and the state of that. */
export interface PlannedEntry extends RequiredText {
  readonly current: Entry | undefined;
  readonly state: Exclude<State, "orphan">;
  /** `fill` writes it. */
  readonly isDue: boolean;
  /** What the ledger should hold for the current text. */
  readonly record?: LedgerRecord;
  /** The ledger did not know the current text, which is therefore taken for a person's. */
  readonly isUnrecorded?: boolean;
  /** The current text is pseudo text, in a culture that people read. */
  readonly isPseudo?: boolean;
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

export interface CulturePlan {
  readonly culture: string;
  readonly rules: MessageRules;
  /** By key, in the source's order. */
  readonly entries: ReadonlyMap<string, PlannedEntry>;
  /** What the culture holds now, by key. */
  readonly stored: ReadonlyMap<string, Entry>;
  readonly orphans: readonly Entry[];
  /** Keys that other cultures have and this one lacks, with no source text to translate. */
  readonly textless: readonly Entry[];
}

export interface CatalogPlan<Of extends Catalog = Catalog> {
  readonly catalog: Of;
  readonly keyIsText: boolean;
  /** The target cultures that could be read. */
  readonly cultures: readonly CulturePlan[];
}

export function rulesOf(plan: CulturePlan["rules"], { source, form }: RequiredText): MessageRules {
  if (!form && !source.keep && !source.accessKey && !source.syntax && !source.allArguments) return plan;
  return {
    ...plan,
    form,
    syntax: source.syntax ?? plan.syntax,
    keep: source.keep,
    allArguments: source.allArguments,
    accessKey: source.accessKey ?? plan.accessKey,
  };
}
