import type { Catalog } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { keyId } from "../catalog/key.ts";
import { categoryOf, type PluralForm, type PluralKey, type PluralKeys, pluralForms } from "../catalog/plural.ts";

/** Source entries that are the plural forms of one text. */
export interface PluralGroup {
  readonly plural: PluralKey;
  readonly forms: Map<string, Entry>;
}

export const countPlaceholder: RegExp = /\{[\s-]*count\b/;
const placeholders = /\{[ .$-]{0,3}\w|%(?:\d+\$|\(\w+\))?l{0,2}(?:[dius@]|arg)/g;

export function groupId({ base, type }: PluralKey): string {
  return `${type} ${keyId(base)}`;
}

export function pluralGroups(entries: Iterable<Entry>, keys: PluralKeys, culture: string): Map<string, PluralGroup> {
  const groups = new Map<string, PluralGroup>();
  for (const entry of entries) {
    const plural = keys.split(entry.key);
    if (!plural) continue;
    const group = groups.get(groupId(plural)) ?? { plural, forms: new Map<string, Entry>() };
    groups.set(groupId(plural), group);
    group.forms.set(plural.category, entry);
  }
  for (const [id, group] of groups) if (!keys.isMarked && !isPlural(group, culture)) groups.delete(id);
  return groups;
}

// `step_one`, `step_two` and `gender_other` only look the part.
function isPlural({ plural, forms }: PluralGroup, culture: string): boolean {
  const other = forms.get("other");
  if (!other) return false;
  if (countPlaceholder.test(other.text)) return true;
  const own = pluralForms(culture, plural.type).map((form) => form.category);
  return forms.size > 1 && [...forms.keys()].every((category) => category === "zero" || own.includes(category));
}

function countPlaceholders(text: string): number {
  return text.match(placeholders)?.length ?? 0;
}

/** The forms that the target needs, each with the source entry that says the same for the form's sample number. */
export function targetForms(group: PluralGroup, catalog: Catalog, culture: string): [PluralForm, Entry][] {
  const { plural, forms } = group;
  const other = forms.get("other") ?? [...forms.values()].at(-1);
  if (!other) return [];
  const select = (number: number): string => categoryOf(number, catalog.sourceCulture, plural.type);
  const ofRuntime = catalog.rules.plurals?.formsOf?.(plural, culture);
  const stated = ofRuntime ?? (plural.type === "cardinal" ? catalog.pluralForms?.(culture) : undefined);
  const needed = (stated ?? pluralForms(culture, plural.type)).map((form): [PluralForm, Entry] => {
    const twin = (form.sample === 0 && forms.get("zero")) || forms.get(select(form.sample)) || other;
    // "One seat" cannot serve a form that also stands for 21, as Russian's `one` does.
    const losesNumber = countPlaceholders(twin.text) < countPlaceholders(other.text);
    const isWide = losesNumber && form.sample === 1 && categoryOf(21, culture, plural.type) === "one";
    if (isWide) return [{ ...form, sample: 21 }, other];
    return [form, twin === other ? twin : { ...twin, allArguments: twin.allArguments ?? other.text }];
  });
  // i18next and Rails look for a `zero` form in every language.
  const zero = catalog.rules.plurals?.ignoresZero || ofRuntime ? undefined : forms.get("zero");
  const isExtra = zero && select(0) !== "zero" && !needed.some(([form]) => form.category === "zero");
  return isExtra ? [[{ category: "zero", sample: 0 }, zero], ...needed] : needed;
}
