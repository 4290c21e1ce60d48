import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { type PluralKeys, pluralCategories } from "../../catalog/plural.ts";

/** `seats.one`, as in Rails, Hugo and go-i18n. */
export const nestedPlurals: PluralKeys = {
  split(key) {
    const category = String(key.at(-1));
    return key.length > 1 && pluralCategories.includes(category)
      ? { base: key.slice(0, -1), category, type: "cardinal" }
      : undefined;
  },
  join: ({ base, category }) => [...base, category],
};

/**
 * Where the format's usual plurals are suffixes, nested ones show in a translation that has a form more than the source,
 * as Czech has `few`. Without that sign, `one` and `other` may be keys that the application's own code picks.
 */
export function nestedPluralsIn(
  source: readonly Entry[],
  targetKeys: () => readonly (readonly Key[])[],
): PluralKeys | undefined {
  const forms = source.map(({ key }) => key).filter((key) => nestedPlurals.split(key));
  if (forms.length === 0 || source.some(({ key }) => `${key.at(-1)}`.endsWith("_other"))) return undefined;
  const ids = new Set(forms.map(keyId));
  const isFurtherForm = (key: Key): boolean =>
    /^(?:two|few|many)$/.test(`${key.at(-1)}`) && !ids.has(keyId(key)) && ids.has(keyId(key.with(-1, "other")));
  return targetKeys().some((keys) => keys.some(isFurtherForm)) ? nestedPlurals : undefined;
}
