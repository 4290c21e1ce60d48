import type { PluralKeys } from "../../catalog/plural.ts";

const suffix = /^(.+)_(Zero|One|Two|Few|Many|Other)$/s;

/** `Seats_One` and `Seats_Other`, as ReswPlus and PluralNet look them up. */
export const resxPlurals: PluralKeys = {
  split([name]) {
    const [, base, category] = suffix.exec(`${name}`) ?? [];
    return base && category ? { base: [base], category: category.toLowerCase(), type: "cardinal" } : undefined;
  },
  join: ({ base, category }) => [`${base[0]}_${category.charAt(0).toUpperCase()}${category.slice(1)}`],
};
