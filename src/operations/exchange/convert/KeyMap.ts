import { idOf } from "../../../catalog/byKey.ts";
import type { Catalog } from "../../../catalog/catalog.ts";
import type { Entry } from "../../../catalog/entry.ts";
import { type Key, keyId, keyName } from "../../../catalog/key.ts";
import type { PluralKey } from "../../../catalog/plural.ts";
import { groupId, pluralGroups } from "../../../plan/pluralGroups.ts";
import type { Target } from "./target.ts";

/** Gives each key of a catalog the key that says the same in the target, alike in all cultures. */
export class KeyMap {
  /** What changed about some keys, with the first of each kind as an example. */
  readonly changes: Map<"flattened" | "plural" | "case", { from: Key; to: Key }> = new Map();
  readonly #source: Catalog;
  readonly #target: Catalog;
  readonly #keyRules: Pick<Target, "keepsShape" | "keyPrefix">;
  readonly #plurals: ReadonlySet<string>;
  readonly #known = new Map<string, { from: Key; to: Key }>();

  /** `entries` are the source texts. */
  constructor(source: Catalog, entries: readonly Entry[], target: Catalog, keyRules: Target) {
    this.#source = source;
    this.#target = target;
    this.#keyRules = keyRules;
    const { plurals } = source.rules;
    this.#plurals = new Set(plurals ? pluralGroups(entries, plurals, source.sourceCulture).keys() : []);
  }

  of(key: Key): Key {
    const id = idOf(key, this.#source.rules);
    const known = this.#known.get(id) ?? { from: key, to: this.#convert(key) };
    this.#known.set(id, known);
    if (!this.#target.rules.ignoresCase && keyId(known.from) !== keyId(key)) this.#note("case", key, known.to);
    return known.to;
  }

  #convert(key: Key): Key {
    const plural = this.#source.rules.plurals?.split(key);
    if (!plural || !this.#plurals.has(groupId(plural))) return this.#fit(key);
    const base = this.#fit(this.#baseOf(plural));
    const { plurals } = this.#target.rules;
    for (const each of [base, [...base, "plural"]]) {
      const joined = plurals?.join({ ...plural, base: each });
      if (joined && plurals?.split(joined)?.type === plural.type) return joined;
    }
    const plain = base.with(-1, `${base.at(-1)}${plural.type === "ordinal" ? "_ordinal" : ""}_${plural.category}`);
    return this.#note("plural", key, plain);
  }

  /** A format may keep the forms under a segment named `plural`. It is no part of the key if they need it to be forms. */
  #baseOf(plural: PluralKey): Key {
    const { plurals } = this.#source.rules;
    const outer = plural.base.slice(0, -1);
    if (plural.base.at(-1) !== "plural" || outer.length === 0) return plural.base;
    return plurals?.split(plurals.join({ ...plural, base: outer })) ? plural.base : outer;
  }

  #fit(key: Key): Key {
    const { keyPrefix, keepsShape } = this.#keyRules;
    if (keyPrefix && !/[:\\]/.test(keyName(key))) return [keyPrefix + keyName(key)];
    return key.length === 1 || keepsShape(key) ? key : this.#note("flattened", key, [keyName(key)]);
  }

  #note(kind: "flattened" | "plural" | "case", from: Key, to: Key): Key {
    if (!this.changes.has(kind)) this.changes.set(kind, { from, to });
    return to;
  }
}
