import type { Change, Entry } from "../catalog/entry.ts";
import type { Key } from "../catalog/key.ts";
import type { PluralKeys } from "../catalog/plural.ts";

/** A file format. Its functions are pure, and see decoded text with no byte-order mark. */
export interface Format {
  /** The value of the `format` setting. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** The runtime is known to fall back from a regional culture to its parent. */
  readonly inherits?: boolean;
  /** The placeholder syntax that the runtime imposes. Without it, the syntax is detected from the texts. */
  readonly syntax?: string;
  readonly plurals?: PluralKeys;
  /** Lists the entries in file order, a repeated key each time. Blank text has none. Throws `FormatError`. */
  read(text: string, context: ReadContext): Entry[];
  /** Turns changes into edits that touch nothing else. Blank text, a new file's too, is laid out like the source. */
  edit(text: string, changes: readonly Change[], context: EditContext): EditResult;
}

export interface ReadContext {
  readonly culture: string;
}

export interface EditContext extends ReadContext {
  /** The source culture's file, or else a sibling's: the model for a file that has no style of its own yet. */
  readonly model?: string;
  /** This culture's keys in the source's order. A new entry follows the nearest one before it that the file has. */
  readonly order: readonly Key[];
}

export interface EditResult {
  /** They do not overlap. Those at one offset apply in the order given. */
  readonly edits: readonly Edit[];
  /** Changes that the file cannot take, such as a text where it has an object. */
  readonly refused: readonly { readonly key: Key; readonly reason: string }[];
}

/** Replaces `[start, end)`, counted in UTF-16 code units. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A file that cannot be read. The message gives the cause; the store adds the file's name. */
export class FormatError extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}
