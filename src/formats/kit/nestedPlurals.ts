import type { Entry } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import { type PluralKeys, pluralCategories } from "../../catalog/plural.ts";
import { hasFurtherForm } from "./hasFurtherForm.ts";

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

/** For a format whose usual plurals are suffixes. */
export function nestedPluralsIn(
  source: readonly Entry[],
  targetKeys: () => readonly (readonly Key[])[],
): PluralKeys | undefined {
  if (source.some(({ key }) => `${key.at(-1)}`.endsWith("_other"))) return undefined;
  return hasFurtherForm(nestedPlurals, source, targetKeys) ? nestedPlurals : undefined;
}
