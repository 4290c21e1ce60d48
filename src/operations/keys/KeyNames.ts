import { byKey } from "../../catalog/byKey.ts";
import { allEntries, type Catalog, entriesIn, sourceOf, usable } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId, keyName } from "../../catalog/key.ts";
import type { PluralKey } from "../../catalog/plural.ts";
import { groupId, pluralGroups } from "../../plan/pluralGroups.ts";

/** The names by which people refer to a catalog's entries. A plural goes by the key that its forms share. */
export class KeyNames {
  readonly #catalog: Catalog;
  readonly #plurals = new Set<string>();
  readonly #contextsThatAreKeys = new Set<string>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    const source = sourceOf(catalog);
    const contexts = new Set(source.map(({ context }) => context));
    for (const { key } of source) {
      if (key.length === 1 && contexts.has(String(key[0]))) this.#contextsThatAreKeys.add(keyId(key));
    }
    const { plurals } = catalog.rules;
    if (!plurals) return;
    for (const [culture, entries] of catalog.cultures) {
      for (const id of pluralGroups(usable(entries).all(), plurals, culture).keys()) this.#plurals.add(id);
    }
  }

  /** `undefined` for a key such as `step_one`, which only looks like a plural form. */
  pluralOf(key: Key): PluralKey | undefined {
    const plural = this.#plurals.size > 0 ? this.#catalog.rules.plurals?.split(key) : undefined;
    return plural && this.#plurals.has(groupId(plural)) ? plural : undefined;
  }

  /** The key that the code asks for. */
  baseOf(key: Key): Key {
    return this.pluralOf(key)?.base ?? this.#catalog.rules.plurals?.messageOf?.(key) ?? key;
  }

  /** What a name can stand for in this key: the key itself, its plural, and each parent. */
  partsOf(key: Key): Key[] {
    // Where a gettext context is also some message's id, the name means that message.
    const parents = key.slice(0, -1).map((_, index) => key.slice(0, index + 1));
    return [key, this.baseOf(key), ...parents.filter((parent) => !this.#contextsThatAreKeys.has(keyId(parent)))];
  }

  /** The names of those parts. */
  of(key: Key): string[] {
    return [...new Set(this.partsOf(key).map(keyName))];
  }

  /** Equal for names that the runtime takes for the same. */
  fold(name: string): string {
    return this.#catalog.rules.ignoresCase ? name.toLowerCase() : name;
  }

  /** Every name in every culture. */
  all(): Set<string> {
    return new Set(allEntries(this.#catalog).flatMap(({ key }) => this.of(key)));
  }
}

/** A catalog's entries by culture, the source's first. A bilingual catalog's source may be only its other files. */
export function storedEntries(catalog: Catalog & { readonly paths: readonly string[] }): [string, Entry[]][] {
  const { sourceCulture, cultures, paths, rules } = catalog;
  const source = catalog.locate(sourceCulture);
  const hasSource = source === catalog.id || paths.includes(source);
  const others = [...cultures.keys()].filter((culture) => culture !== sourceCulture);
  return [...(hasSource ? [sourceCulture] : []), ...others].map((culture) => [
    culture,
    [...byKey(entriesIn(catalog, culture), rules).values()],
  ]);
}
