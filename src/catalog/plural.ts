import type { Key } from "./key.ts";

export type PluralType = "cardinal" | "ordinal";

/** One of a culture's plural forms, with a number that selects it. */
export interface PluralForm {
  readonly category: string;
  readonly sample: number;
}

/** How a format spells plural forms that are separate entries: `seat_one`, or `seat.one`. */
export interface PluralKeys {
  /** The format marks its plurals, so no key can be one by chance. */
  readonly isMarked?: boolean;
  /** The runtime looks for a `zero` form only in languages whose grammar has one. */
  readonly ignoresZero?: boolean;
  /** `undefined` where the key cannot be a plural form. The planner decides from its siblings whether it is one. */
  split(key: Key): PluralKey | undefined;
  /** The form's key in a culture, by default the source's. */
  join(plural: PluralKey, culture?: string): Key;
  /** A culture's forms for a plural, where the runtime has rules of its own in place of CLDR's. */
  formsOf?(plural: PluralKey, culture: string): readonly PluralForm[] | undefined;
  /** Where each culture chooses its own variants of a message: the key of the message that an entry belongs to. */
  messageOf?(key: Key): Key;
}

export interface PluralKey {
  readonly base: Key;
  readonly category: string;
  readonly type: PluralType;
}

export const pluralCategories: readonly string[] = ["zero", "one", "two", "few", "many", "other"];

// 0 and fractions come last: services reword "0 seats", and respell "1.5" in the target's notation.
const candidates: readonly number[] = [...Array.from({ length: 120 }, (_, index) => index + 1), 800, 1_000_000, 0, 1.5];
const known = new Map<string, readonly PluralForm[]>();

/** The culture's CLDR plural forms, in CLDR's order. A culture that CLDR lacks gets those of English. */
export function pluralForms(culture: string, type: PluralType = "cardinal"): readonly PluralForm[] {
  const id = `${culture} ${type}`;
  let forms = known.get(id);
  if (!forms) {
    const rules = rulesOf(culture, type);
    const used: readonly string[] = rules.resolvedOptions().pluralCategories;
    forms = pluralCategories
      .filter((category) => used.includes(category))
      .map((category) => ({ category, sample: sampleOf(category, rules, type) }));
    known.set(id, forms);
  }
  return forms;
}

function sampleOf(category: string, rules: Intl.PluralRules, type: PluralType): number {
  // The sample goes into a source sentence, where "1 seats" would mislead the service.
  const preferred = category === "other" && type === "cardinal" ? [5, ...candidates.slice(1)] : candidates;
  return preferred.find((number) => rules.select(number) === category) ?? 5;
}

const pluralRules = new Map<string, Intl.PluralRules>();

function rulesOf(culture: string, type: PluralType): Intl.PluralRules {
  const id = `${culture} ${type}`;
  let rules = pluralRules.get(id);
  if (!rules) {
    rules = new Intl.PluralRules([culture, "en"], { type });
    pluralRules.set(id, rules);
  }
  return rules;
}

export function categoryOf(number: number, culture: string, type: PluralType = "cardinal"): string {
  return rulesOf(culture, type).select(number);
}

/** The key that all forms of a plural share. Any other key is its own. */
export function baseKeyOf(key: Key, { plurals }: { readonly plurals?: PluralKeys }): Key {
  return plurals?.split(key)?.base ?? key;
}
