import type { Problem } from "../../catalog/problem.ts";
import type { Sighting } from "../sighting.ts";

export interface CodePlace {
  /** Relative to the project's folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
  /** The name of the platform whose rules say which catalog is meant. */
  readonly platform: string;
}

/** A key that the code spells out. It has no `culture`. */
export interface CodeSighting extends Sighting, CodePlace {
  /** The full name of the `T` in `IStringLocalizer<T>`. */
  readonly typeName?: string;
  /** The catalogs that the runtime tries after `catalog`. */
  readonly fallbacks?: readonly string[];
  /** The runtime may add a suffix to the key: i18next's `count` and `context`. */
  readonly suffixes?: readonly ("count" | "context")[];
  /** The code does not show the catalog, or may not look this key up at all. It counts as a use, and is never added. */
  readonly isUnsure?: boolean;
}

/** A look-up whose key is known only when the code runs. */
export interface ComputedKey extends CodePlace {
  /** What every such key begins with. It may be empty. */
  readonly prefix: string;
  readonly catalog?: string;
  /** The code that computes it, on one line. */
  readonly expression: string;
}

/** Source code that may use keys, and was not read. */
export type Unread = Omit<CodePlace, "line">;

export interface CodeScan {
  /** One for each use, by file and line. */
  readonly sightings: readonly CodeSighting[];
  readonly computed: readonly ComputedKey[];
  /** The files that were scanned. */
  readonly files: readonly string[];
  /** Files that could not be parsed, and those in languages that are not scanned, such as Vue or XAML. */
  readonly unread: readonly Unread[];
  /** The names of the catalogs that code reads through a generated class, where no look-up names the key. */
  readonly generated: readonly string[];
  readonly problems: readonly Problem[];
}
