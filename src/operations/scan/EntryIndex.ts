import { usable } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { decodeEntities } from "../../messages/masks/entities.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeSighting } from "../../sightings/code/codeScan.ts";
import { entriesOf } from "./entriesOf.ts";

type Naming = NonNullable<CodeSighting["names"]> | "stem";

const sign = /[^\p{L}\p{N}_.\s]/u;

/** For each way to name entries: the names that an entry has, and the form in which names are compared. */
const namings: Readonly<Record<Naming, { of(entry: Entry): string[]; fold(name: string): string }>> = {
  identifier: {
    of: ({ key }) => key.map((_, index) => key.slice(0, index + 1).join(".")),
    fold: (name) => name.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^_(?=\p{N})/u, ""),
  },
  owner: { of: ({ key }) => startsOf(keyName(key), /\./g), fold: (name) => name.toLowerCase() },
  text: { of: ({ text }) => [text], fold: wordsOf },
  // `seat` for `seat_one`. The separator is a setting of the runtime.
  stem: { of: ({ key }) => startsOf(keyName(key), /[_/|#@~+:-]/g), fold: (name) => name },
};

/** Finds a catalog's entries by other names than their keys. Each index is made when it is first asked. */
export class EntryIndex {
  readonly #plan: CatalogPlan;
  readonly #indexes = new Map<Naming, Map<string, Key[]>>();
  #withSigns: Key[] | undefined;
  #translated: Set<string> | undefined;

  constructor(plan: CatalogPlan) {
    this.#plan = plan;
  }

  find(naming: Naming, name: string): readonly Key[] {
    const { of, fold } = namings[naming];
    let index = this.#indexes.get(naming);
    if (!index) {
      index = new Map();
      this.#indexes.set(naming, index);
      for (const entry of entriesOf(this.#plan)) {
        for (const each of of(entry).map(fold)) if (!index.get(each)?.push(entry.key)) index.set(each, [entry.key]);
      }
    }
    return index.get(fold(name)) ?? (naming === "identifier" ? this.#respelled(name) : []);
  }

  /** A project's own generator may put any letter for a sign, as in `SizeP` for `Size+`. */
  #respelled(identifier: string): Key[] {
    this.#withSigns ??= entriesOf(this.#plan)
      .map(({ key }) => key)
      .filter((key) => sign.test(key.join(".")));
    return this.#withSigns.filter((key) => {
      const name = key.join(".");
      return (
        name.length === identifier.length && [...name].every((each, at) => each === identifier[at] || sign.test(each))
      );
    });
  }

  /** Whether any culture has the key. If the source does not, it has lost a key that was this catalog's. */
  isTranslated(name: string): boolean {
    if (!this.#translated) {
      this.#translated = new Set();
      for (const entries of this.#plan.catalog.cultures.values()) {
        for (const key of usable(entries).keys()) this.#translated.add(key.join("."));
      }
    }
    return this.#translated.has(name);
  }
}

function startsOf(name: string, separators: RegExp): string[] {
  return Array.from(name.matchAll(separators), ({ index }) => name.slice(0, index));
}

/** A text without its tags, placeholders and white space, which a compiler names and lays out in its own way. */
function wordsOf(text: string): string {
  const bare = text
    .replace(/\{[\p{L}\p{N}_$]+\}/gu, "")
    .replace(/<\/?\w(?:"[^"<]*"|[^"<>])*>/g, "")
    .replace(/\{[^{},]*(?=,\s*(?:plural|select))/g, "");
  return decodeEntities(bare).replace(/[\s{}']/g, "");
}
