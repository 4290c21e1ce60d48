import type { CatalogRules } from "../../catalog/catalog.ts";
import { areDescriptors, descriptorKey } from "../../catalog/descriptors.ts";
import type { Key } from "../../catalog/key.ts";
import type { PluralKeys } from "../../catalog/plural.ts";

/** One catalog's keys, by the names that applications give them: `menu.items.2.label`. */
export class KeyIndex {
  readonly #plurals: PluralKeys | undefined;
  readonly #fold: (name: string) => string;
  readonly #leaves = new Map<string, Key>();
  /** Objects and arrays. An application may ask for one, as it may for a plural group, though neither is an entry. */
  readonly #branches = new Map<string, Key>();
  readonly #pluralBases = new Map<string, Key>();
  readonly #arrays = new Set<string>();
  /** Keys that step into objects, less keys that hold their dots. */
  #nesting = 0;
  readonly #holdsDescriptors: boolean;

  constructor(keys: Iterable<Key>, { plurals, ignoresCase }: Pick<CatalogRules, "plurals" | "ignoresCase">) {
    this.#plurals = plurals;
    this.#fold = ignoresCase ? (name) => name.toLowerCase() : (name) => name;
    for (const key of keys) this.add(key);
    this.#holdsDescriptors = areDescriptors([...this.#leaves.values()].map((key) => ({ key })));
  }

  add(key: Key): void {
    const name = this.#fold(key.join("."));
    if (this.#leaves.has(name)) return;
    this.#leaves.set(name, key);
    const base = this.#plurals?.split(key)?.base;
    if (base) this.#pluralBases.set(this.#fold(base.join(".")), base);
    if (key.length > 1) this.#nesting++;
    else if (isPath(name)) this.#nesting--;
    for (let depth = 1; depth < key.length; depth++) {
      const branch = key.slice(0, depth);
      this.#branches.set(this.#fold(branch.join(".")), branch);
      if (typeof key[depth] === "number") this.#arrays.add(this.#fold(branch.join(".")));
    }
  }

  get size(): number {
    return this.#leaves.size;
  }

  find(spelled: string): Key | undefined {
    const named = (name: string): Key | undefined =>
      this.#leaves.get(name) ?? this.#pluralBases.get(name) ?? this.#branches.get(name);
    const bracketed = this.#bracketedKey(spelled);
    return named(this.#fold(spelled)) ?? (bracketed && named(this.#fold(bracketed.join("."))));
  }

  /** Some runtimes take `menu["Save as..."]` and `steps[0]` for paths. They are, where the catalog has that object. */
  #bracketedKey(name: string): Key | undefined {
    if (!name.includes("[")) return undefined;
    const steps = [...name.matchAll(/\.?(?:\["([^"]*)"\]|\['([^']*)'\]|\[(\d+)\]|([^.[]+))/gy)];
    const key = steps.map(([, double, single, index, plain]) => double ?? single ?? plain ?? Number(index));
    const isWhole = steps.map(([step]) => step).join("") === name;
    return isWhole && key.length > 1 && this.isBranch(`${key[0]}`) ? key : undefined;
  }

  isBranch(name: string): boolean {
    return this.#branches.has(this.#fold(name));
  }

  /** Where a new key goes whose runtime does not read a dot as a step. */
  placeWhole(name: string): Key {
    return this.#holdsDescriptors ? descriptorKey(name) : [name];
  }

  /** Where a new key goes, in the catalog's own style. `undefined` where that would be inside an array. */
  place(name: string, nestsByDefault: boolean): Key | undefined {
    if (this.#holdsDescriptors) return descriptorKey(name);
    const bracketed = this.#bracketedKey(name);
    if (bracketed) return bracketed.some((segment) => typeof segment === "number") ? undefined : bracketed;
    const segments = name.split(".");
    const prefix = (depth: number): string => this.#fold(segments.slice(0, depth).join("."));
    let depth = segments.length - 1;
    while (depth > 0 && !(this.#branches.has(prefix(depth)) && /^\S/.test(segments[depth] ?? ""))) depth--;
    if (depth > 0 && this.#arrays.has(prefix(depth))) return undefined;

    const branch = (depth > 0 && this.#branches.get(prefix(depth))) || [];
    const rest = segments.slice(depth);
    const nests = this.#nesting > 0 || depth > 0 || (this.#nesting === 0 && nestsByDefault);
    // Where `cart` is a text, `cart.title` cannot go inside it. Runtimes also try the dotted name.
    const canSplit = nests && isPath(rest.join(".")) && !this.#leaves.has(prefix(depth + 1));
    return canSplit ? [...branch, ...rest] : [...branch, rest.join(".")];
  }
}

/** `cart.title`, and not `Save as...` or `Hello. Bye`. */
function isPath(name: string): boolean {
  return /^[^\s.]+(\.[^\s.]+)+$/.test(name);
}
