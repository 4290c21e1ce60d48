import type { Key } from "../../catalog/key.ts";
import type { PluralKeys } from "../../catalog/plural.ts";

/** A plural's forms are keyed `[one]`, `[few]`: by the CLDR category of the numbers that choose them. */
export const bracketPlurals: PluralKeys = {
  isMarked: true,
  ignoresZero: true,
  split(key) {
    const category = key.length > 1 ? /^\[(\w+)\]$/.exec(String(key.at(-1)))?.[1] : undefined;
    return category === undefined ? undefined : { base: key.slice(0, -1), category, type: "cardinal" };
  },
  join: ({ base, category }) => formKey(base, category),
};

export function formKey(base: Key, category: string): Key {
  return [...base, `[${category}]`];
}
