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
