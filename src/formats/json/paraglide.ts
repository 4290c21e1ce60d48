import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { type PluralKey, type PluralKeys, pluralCategories } from "../../catalog/plural.ts";
import type { MessageObjects } from "./messageObjects.ts";

const fields = new Set<unknown>(["declarations", "selectors", "match"]);
const pluralDeclaration = /^local\s+(\w+)\s*=\s*\w+\s*:\s*plural\b(.*)/;

/** Where in a key the message's own field stands: `cats`, `0`, `match`, `countPlural=one`. */
function fieldIndex(key: Key): number | undefined {
  return key.length > 2 && fields.has(key.at(-2)) ? key.length - 2 : undefined;
}

function messageOf(key: Key): Key | undefined {
  const at = fieldIndex(key);
  // The object stands in an array of one, or in early versions by itself.
  return at === undefined ? undefined : key.slice(0, key[at - 1] === 0 ? at - 1 : at);
}

const isVariant = (key: Key): boolean => key.at(-2) === "match" && String(key.at(-1)).includes("=");

/** inlang's message format, which Paraglide compiles: a message is a text, or variants with their declarations. */
export const paraglide: MessageObjects = {
  recognises: (values) => values.some(({ key }) => isVariant(key)),
  messageOf,
  isText: (key) => key.at(-2) === "match",
  isNeeded: (key) => key.at(-2) !== "match",
  entryOf(text, values) {
    const plurals = values.filter(({ key }) => key.at(-2) === "declarations").flatMap(({ text }) => pluralOf(text));
    // Each plural's forms would multiply the other's, so such a message is left to a person.
    if (plurals.length > 1) return { ...text, locked: true };
    return plurals[0] ? { ...text, pluralSelector: plurals[0] } : text;
  },
};

function pluralOf(declaration: string): NonNullable<Entry["pluralSelector"]>[] {
  const [, name, options = ""] = pluralDeclaration.exec(declaration.trim()) ?? [];
  return name ? [{ name, type: /type\s*=\s*ordinal/.test(options) ? "ordinal" : "cardinal" }] : [];
}

/** The plural forms of a catalog with variants: `countPlural=few, gender=female`. */
export function paraglidePlurals(
  source: readonly Entry[],
  targetKeys: () => readonly (readonly Key[])[],
): PluralKeys | undefined {
  if (!source.some(({ key }) => isVariant(key)) && !targetKeys().some((keys) => keys.some(isVariant))) return undefined;
  const selectors = new Map(
    source.flatMap(({ key, pluralSelector }) =>
      pluralSelector ? [[keyId(key.slice(0, -1)), pluralSelector] as const] : [],
    ),
  );
  const sourceIds = new Set(source.map(({ key }) => keyId(key)));

  const split = (key: Key): PluralKey | undefined => {
    const selector = isVariant(key) ? selectors.get(keyId(key.slice(0, -1))) : undefined;
    const match = selector && new RegExp(`^((?:.*[, ])?${selector.name} ?= ?)([\\w*]+)(.*)$`).exec(String(key.at(-1)));
    if (!selector || !match) return undefined;
    const [, before, value = "", after] = match;
    const base = key.with(-1, `${before}\0${after}`);
    // `*` matches whatever is left, so it is the `other` form unless that is there too.
    const category = value === "*" && !sourceIds.has(keyId(spell(base, "other"))) ? "other" : value;
    return pluralCategories.includes(category) ? { base, category, type: selector.type } : undefined;
  };
  return {
    isMarked: true,
    ignoresZero: true,
    split,
    join: ({ base, category }) =>
      spell(base, category === "other" && !sourceIds.has(keyId(spell(base, category))) ? "*" : category),
    messageOf: (key) => (isVariant(key) ? (messageOf(key) ?? key) : key),
  };
}

function spell(base: Key, category: string): Key {
  return base.with(-1, String(base.at(-1)).replace("\0", category));
}
