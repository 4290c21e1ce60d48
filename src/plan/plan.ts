import type { Catalog } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import type { MessageRules } from "../messages/message.ts";
import { ownRulesOf, type RequiredText } from "./entry.ts";
import type { PlannedEntries } from "./PlannedEntries.ts";
import type { StoredEntries } from "./StoredEntries.ts";

export interface CulturePlan {
  readonly culture: string;
  readonly rules: MessageRules;
  readonly entries: PlannedEntries;
  readonly stored: StoredEntries;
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

export function rulesOf(rules: MessageRules, required: RequiredText): MessageRules {
  const own = ownRulesOf(required);
  if (!own) return rules;
  return { ...rules, ...own, syntax: own.syntax ?? rules.syntax, accessKey: own.accessKey ?? rules.accessKey };
}
