import type { KeyRules } from "../../../catalog/byKey.ts";
import type { Entry } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import type { Edit, EditContext, ReadContext } from "../../format.ts";
import type { Setting } from "../sortChanges.ts";

/** An entry that has one or more lines to itself. */
export interface Row {
  readonly entry: Entry;
  /** Where the comments above it start. A new row does not come between them and it. */
  readonly top: number;
  /** Removing it removes `[start, end)`. `end` lies before the line break. */
  readonly start: number;
  readonly end: number;
  readonly keyEnd: number;
  readonly valueStart: number;
  readonly valueEnd: number;
}

/** A heading, such as `[menu]`. The keys of its rows are its own key and one more segment. */
export interface Section {
  readonly key: Key;
  readonly top: number;
  readonly end: number;
}

/** A file made of rows. */
export interface RowFile<Of extends Row = Row> {
  readonly text: string;
  readonly rows: readonly Of[];
  readonly sections?: readonly Section[];
}

/** A line-based format. `rowFormat` makes a `Format` of it. */
export interface Dialect<File extends RowFile = RowFile> extends KeyRules {
  /** Throws `FormatError`. Conflict markers have been looked for. */
  parse(text: string, context: ReadContext): File;
  /** `model` is the source file, where there is one that parses. */
  speller(file: File, model: File | undefined, context: EditContext): Speller<File["rows"][number]>;
}

/** Spells rows in one file's style. `\n` in what it gives becomes the file's line end. */
export interface Speller<Of extends Row = Row> {
  whyRefused(change: Setting, row: Of | undefined): string | undefined;
  /** A new row, without a line end. `like` is the row beside it, or else the model's first. */
  row(change: Setting, like: Of | undefined): string;
  /** What replaces `[valueStart, valueEnd)`. */
  value(change: Setting, row: Of): string | Edit;
  /** A new heading. Without this, keys have no sections. */
  section?(key: Key): string;
}
