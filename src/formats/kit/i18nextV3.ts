import { languageOf } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { PluralForm, PluralKeys } from "../../catalog/plural.ts";
import { suffixPlurals } from "./suffixPlurals.ts";

// The languages whose forms are numbered, `_0` and up, by i18next's own rules from before CLDR. For each form, in order:
// a number that selects it, and a name for it.
const numberedForms: readonly (readonly [string, Readonly<Record<string, number>>])[] = [
  ["ay bo cgg fa ht id ja jbo ka km ko ky lo ms sah su th tt ug vi wo zh", { other: 5 }],
  ["be bs cnr cs csb dz hr pl ru sk sr uk", { one: 1, few: 2, other: 5 }],
  ["ar", { zero: 0, one: 1, two: 2, few: 3, many: 11, other: 100 }],
  ["cy", { one: 1, two: 2, other: 5, many: 8 }],
  ["ga", { one: 1, two: 2, few: 3, many: 7, other: 11 }],
  ["gd", { one: 1, two: 2, few: 3, other: 20 }],
  ["he", { one: 1, two: 2, many: 20, other: 5 }],
  ["jv", { zero: 0, other: 5 }],
  ["kw", { one: 1, two: 2, few: 3, other: 5 }],
  ["lt", { one: 1, few: 2, other: 10 }],
  ["lv", { one: 1, other: 5, zero: 0 }],
  ["mnk", { zero: 0, one: 1, other: 5 }],
  ["mt", { one: 1, few: 2, many: 11, other: 20 }],
  ["or", { one: 1, other: 5 }],
  ["ro", { one: 1, few: 2, other: 20 }],
  ["sl", { other: 5, one: 1, two: 2, few: 3 }],
];
const asForms = (samples: Readonly<Record<string, number>>): PluralForm[] =>
  Object.entries(samples).map(([category, sample]) => ({ category, sample }));
const numberedByLanguage = new Map(
  numberedForms.flatMap(([languages, forms]) => languages.split(" ").map((each) => [each, asForms(forms)] as const)),
);
// Every other language has the bare key and `_plural`.
const twoForms = asForms({ one: 1, other: 5 });

const suffix = /^(.+)_(plural|[0-5])$/s;
const count = /\{\{-? *count\b/;

function splitSuffix(key: Key): { base: Key; suffix: string } | undefined {
  const last = key.at(-1);
  const [, name, ending] = (typeof last === "string" && suffix.exec(last)) || [];
  return name && ending ? { base: key.with(-1, name), suffix: ending } : undefined;
}

const withSuffix = (base: Key, ending: string | number): Key => base.with(-1, `${base.at(-1)}_${ending}`);

/** i18next's JSON v3, where a catalog has such plurals: `book` and `book_plural`, or `book_0` to `book_5`. */
export function i18nextV3Plurals(
  source: readonly Entry[],
  targetKeys: () => readonly (readonly Key[])[],
  sourceCulture: string,
): PluralKeys | undefined {
  const own = numberedByLanguage.get(languageOf(sourceCulture));
  const lastEnding = own ? `_${own.length - 1}` : "_plural";
  const lastForms = source.filter(({ key }) => String(key.at(-1)).endsWith(lastEnding));
  if (lastForms.length === 0) return undefined;

  const ids = new Set(source.map(({ key }) => keyId(key)));
  const has = (key: Key): boolean => ids.has(keyId(key));
  const bases = new Set<string>();
  let showsCount = false;
  for (const { key, text } of lastForms) {
    const base = splitSuffix(key)?.base;
    if (!base) continue;
    // `step_0` to `step_2` are as often a list.
    const isWhole = own
      ? count.test(text) && has(withSuffix(base, 0)) && !has(withSuffix(base, own.length))
      : has(base);
    if (!isWhole) continue;
    bases.add(keyId(base));
    showsCount ||= count.test(text);
  }
  const isNumbered = (key: Key): boolean =>
    String(key.at(-1)).endsWith("_0") && bases.has(keyId(splitSuffix(key)?.base ?? []));
  // Without either sign, `item_plural` may be a key that the application's own code picks.
  if (!showsCount && !targetKeys().some((keys) => keys.some(isNumbered))) return undefined;
  return keysOf(bases, sourceCulture);
}

function keysOf(bases: ReadonlySet<string>, sourceCulture: string): PluralKeys {
  const isV3 = (base: Key): boolean => bases.has(keyId(base));
  const numberedIn = (culture: string): readonly PluralForm[] | undefined =>
    numberedByLanguage.get(languageOf(culture));
  return {
    split(key) {
      if (isV3(key)) return { base: key, category: numberedIn(sourceCulture) ? "bare" : "one", type: "cardinal" };
      const form = splitSuffix(key);
      if (!form || !isV3(form.base)) return suffixPlurals.split(key);
      const named = form.suffix === "plural" ? "other" : numberedIn(sourceCulture)?.[Number(form.suffix)]?.category;
      return { base: form.base, category: named ?? form.suffix, type: "cardinal" };
    },
    join(plural, culture = sourceCulture) {
      const { base, category } = plural;
      if (!isV3(base)) return suffixPlurals.join(plural);
      const numbered = numberedIn(culture);
      if (numbered)
        return withSuffix(
          base,
          numbered.findIndex((form) => form.category === category),
        );
      return category === "one" ? base : withSuffix(base, "plural");
    },
    formsOf: ({ base }, culture) => (isV3(base) ? (numberedIn(culture) ?? twoForms) : undefined),
  };
}
