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
  /** The catalogs that the runtime tries after `catalog`. */
  readonly fallbacks?: readonly string[];
  /** The runtime may add a suffix to the key: i18next's `count` and `context`. */
  readonly suffixes?: readonly ("count" | "context")[];
  /** The code does not show the catalog, or may not look this key up at all. It counts as a use, and is never added. */
  readonly isUnsure?: boolean;
  /**
   * How `key` names its entries, where it is not simply their key: as the `identifier` that a generator makes of the
   * key, as the `owner` of keys such as `Title.Text`, or as the source `text`. Such a key is never added.
   */
  readonly names?: "identifier" | "owner" | "text";
  /**
   * Names a construct that may be no look-up at all, such as one markup extension. It counts as one if most keys
   * that are given to it exist. Such a key is never added.
   */
  readonly guess?: string;
  /** What only the platform's own rules need, to find the catalog. */
  readonly via?: unknown;
}

/** A look-up whose key is known only when the code runs. */
export interface ComputedKey extends Omit<CodeSighting, "key"> {
  /** What every such key begins with. It may be empty. */
  readonly prefix: string;
  /** The code that computes it, on one line. */
  readonly expression: string;
}

/** Source code that may use keys, and was not read. */
export interface Unread {
  readonly file: string;
  /** Set where no extractor reads the file's language. Otherwise a problem says what is wrong with the file. */
  readonly language?: string;
  /** Left out for a language that belongs to none. */
  readonly platform?: string;
}

export interface CodeScan {
  /** One for each use, by file and line. */
  readonly sightings: readonly CodeSighting[];
  readonly computed: readonly ComputedKey[];
  /** The files that were scanned. */
  readonly files: readonly string[];
  /** Those of them that a tool made of a catalog. They hold all its keys, and use none. */
  readonly generated: readonly string[];
  readonly unread: readonly Unread[];
  readonly problems: readonly Problem[];
}
