import type { Catalog } from "../catalog/catalog.ts";
import type { Change, Entry } from "../catalog/entry.ts";
import type { Key } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";

/** A catalog as it stands now, and the way to change it. Files and databases both give these. */
export interface StoredCatalog extends Catalog {
  /** The files that it was read from. */
  readonly paths: readonly string[];
  /** Reads another version of a culture's file, such as one from git. Throws `FormatError`. A database has none. */
  parse?(culture: string, text: string): readonly Entry[];
  /** Never throws for a fault of the store: every write is accounted for in the result. */
  write(culture: string, writes: readonly Write[], order: readonly Key[]): Promise<WriteResult>;
}

export interface Write extends Change {
  /** The text that the plan saw; `undefined` for none. If a person has changed it since, theirs stays. */
  readonly expected: string | undefined;
  /**
   * The entry that the text comes from. A store that can renames that entry, with its comments and in one step.
   * Any other just adds the new one, so the caller removes the old one afterwards.
   */
  readonly movedFrom?: Pick<Entry, "key" | "text">;
}

export interface WriteResult {
  readonly written: readonly Write[];
  /** Entries that someone else changed meanwhile. */
  readonly overtaken: readonly Write[];
  /** Why the rest was not written. */
  readonly problems: readonly Problem[];
  /** The store was lost just as it took the writes, so they may have happened after all. */
  readonly isUncertain?: boolean;
}

export interface Store {
  /** Reads what is there now. What cannot be read is added to `problems`. */
  load(problems: Problem[]): Promise<StoredCatalog[]>;
  /** For a store that no watcher can see: whether it has changed since the last load. Never throws. */
  poll?(): Promise<boolean>;
}
