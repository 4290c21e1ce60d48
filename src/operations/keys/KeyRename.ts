import { sourceOf } from "../../catalog/catalog.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { KeyNames } from "./KeyNames.ts";

/** Says what a rename makes of each key of a catalog. The name may be that of a text, a plural, or a parent of keys. */
export class KeyRename {
  readonly #catalog: StoredCatalog;
  readonly #names: KeyNames;
  readonly #from: string;
  readonly #to: string;
  readonly #dotsNest: boolean;

  constructor(catalog: StoredCatalog, from: string, to: string) {
    this.#catalog = catalog;
    this.#names = new KeyNames(catalog);
    this.#from = from;
    this.#to = to;
    const paths = sourceOf(catalog).map(({ key }) =>
      this.#names.baseOf(key).filter((part) => typeof part === "string"),
    );
    this.#dotsNest =
      paths.some((path) => path.length > 1) && !paths.some((path) => path.some((part) => part.includes(".")));
  }

  /** The part of the key that goes by the old name, if any does. */
  oldPart(key: Key): Key | undefined {
    return this.#partNamed(key, this.#from);
  }

  /** Whether the key goes by the new name already. */
  isTaken(key: Key): boolean {
    return !this.oldPart(key) && this.#partNamed(key, this.#to) !== undefined;
  }

  /** `undefined` where the rename leaves the key alone. */
  newKey(key: Key, culture: string): Key | undefined {
    const old = this.oldPart(key);
    if (!old || keyName(old) === this.#to) return undefined;
    const part = this.#newPart(old);
    if (old.every((segment, index) => segment === key[index])) return [...part, ...key.slice(old.length)];
    const plural = this.#names.pluralOf(key);
    return plural && this.#catalog.rules.plurals?.join({ ...plural, base: part }, culture);
  }

  /** Where the key is the text, the source text changes with it. */
  newSourceText(key: Key, text: string): string {
    const old = this.oldPart(key);
    return old && old.at(-1) === text && this.#isKeyTheText() ? String(this.#newPart(old).at(-1)) : text;
  }

  /** `"OK": "OK"` among other keys is a name that happens to equal its text. */
  #isKeyTheText(): boolean {
    const source = sourceOf(this.#catalog);
    const own = source.filter(({ key, text }) => this.#names.baseOf(key).at(-1) === text || this.#names.pluralOf(key));
    return own.length * 2 > source.length;
  }

  #partNamed(key: Key, name: string): Key | undefined {
    return this.#names.partsOf(key).find((part) => this.#names.fold(keyName(part)) === this.#names.fold(name));
  }

  /** A name does not show which of its dots nest. What it shares with the old key stays, and the rest follows the catalog. */
  #newPart(old: Key): Key {
    let shared = old.length - 1;
    while (shared > 0 && !this.#to.startsWith(`${keyName(old.slice(0, shared))}.`)) shared--;
    const rest = shared > 0 ? this.#to.slice(keyName(old.slice(0, shared)).length + 1) : this.#to;
    const parts = rest.split(".");
    const depth = this.#dotsNest && !/\s/.test(rest) ? parts.length : Math.min(parts.length, old.length - shared);
    const segments = [...parts.slice(0, depth - 1), parts.slice(depth - 1).join(".")];
    return [...old.slice(0, shared), ...(segments.includes("") ? [rest] : segments)];
  }
}
