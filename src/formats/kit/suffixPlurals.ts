import { type PluralKeys, pluralCategories } from "../../catalog/plural.ts";

const suffix = new RegExp(`^(.+?)(_ordinal)?_(${pluralCategories.join("|")})$`, "s");

/** i18next's JSON v4: `seat_one`, `place_ordinal_two`. */
export const suffixPlurals: PluralKeys = {
  split(key) {
    const last = key.at(-1);
    const [, base, ordinal, category] = (typeof last === "string" && suffix.exec(last)) || [];
    if (base === undefined || category === undefined) return undefined;
    return { base: key.with(-1, base), category, type: ordinal ? "ordinal" : "cardinal" };
  },
  join: ({ base, category, type }) =>
    base.with(-1, `${base.at(-1)}${type === "ordinal" ? "_ordinal" : ""}_${category}`),
};
