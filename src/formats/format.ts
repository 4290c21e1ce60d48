import type { Change, Entry } from "../catalog/entry.ts";
import type { Key } from "../catalog/key.ts";
import type { PluralForm, PluralKeys } from "../catalog/plural.ts";

/** A file format. Its functions are pure, and see decoded text with no byte-order mark. */
export interface Format {
  /** The runtime is known to fall back from a regional culture to its parent. */
  readonly inherits?: boolean;
  /** The placeholder syntax that the runtime imposes. Without it, the syntax is detected from the texts. */
  readonly syntax?: string;
  /** Desktop toolkits use the format too, whatever its syntax, so its labels may mark access keys. */
  readonly mayMarkAccessKeys?: boolean;
  /** The runtime always shows the key where it finds no text. */
  readonly keyIsText?: boolean;
  /** The runtime compares keys without regard to letter case. */
  readonly ignoresCase?: boolean;
  /** Of a repeated key the runtime takes the first, not the last. */
  readonly firstWins?: boolean;
  /** Each file holds the source texts too. A catalog with no source file reads its other files with `isSource`. */
  readonly bilingual?: boolean;
  /** With `bilingual`: the source culture's file may list only some messages, so those of every file count. */
  readonly hasPartialSource?: boolean;
  readonly plurals?: PluralKeys;
  /** Where a catalog's own keys show another way to spell plurals than `plurals`: that way. */
  pluralsIn?(
    source: readonly Entry[],
    targetKeys: () => readonly (readonly Key[])[],
    sourceCulture: string,
  ): PluralKeys | undefined;
  /** Lists the entries in file order, a repeated key each time. Blank text has none. Throws `FormatError`. */
  read(text: string, context: ReadContext): Entry[];
  /** Turns changes into edits that touch nothing else. Blank text, a new file's too, is laid out like the source. */
  edit(text: string, changes: readonly Change[], context: EditContext): EditResult;
  /** Lets a `path` lack `{culture}`: the cultures in a file that holds several, as the file spells them. */
  cultures?(text: string): readonly string[];
  /** The culture that a file gives to a name of the project's own, such as a display name. */
  cultureOf?(spelling: string, path: string, files: ProjectFiles): string | undefined;
  /** For a culture whose entries may be in other files: its file, which is then read even where it is absent. */
  locate?(context: ReadContext): string;
  /** The source culture that a file declares. */
  sourceCulture?(text: string): string | undefined;
  /** The plural forms of a culture whose file decides them. The text is blank where there is no file yet. */
  pluralForms?(text: string, context: ReadContext): readonly PluralForm[] | undefined;
  /** For a new file: the places that list its siblings and must list it too, each with the line to add. */
  unlisted?(
    context: EditContext,
  ): readonly { readonly file: string; readonly line?: number; readonly message: string }[];
  /** Other files that must follow a write, such as a project file that lists the new one. */
  related?(context: EditContext, isNew: boolean): readonly RelatedUpdate[];
}

export interface ReadContext {
  /** A BCP 47 tag. */
  readonly culture: string;
  /** The culture as the project spells it, or would: `pt_BR`. */
  readonly spelling?: string;
  readonly sourceCulture?: string;
  /** The source texts are wanted. */
  readonly isSource?: boolean;
  /** Relative to the project's folder, with forward slashes. */
  readonly path?: string;
  /** The catalog's source file, likewise. */
  readonly sourcePath?: string;
  readonly files?: ProjectFiles;
}

/** For formats that spread over several files. Paths are relative to the project's folder. */
export interface ProjectFiles {
  /** `undefined` where there is no such file. Throws `FormatError`. */
  read(path: string): string | undefined;
  /** The names in a folder, sorted. */
  list(folder: string): readonly string[];
}

export interface EditContext extends ReadContext {
  /** The source culture's file, or else a sibling's: the model for a file that has no style of its own yet. */
  readonly model?: string;
  /** The paths of the catalog's files, the model's first. */
  readonly siblings?: readonly string[];
  /** This culture's keys in the source's order. A new entry follows the nearest one before it that the file has. */
  readonly order: readonly Key[];
}

export interface RelatedUpdate {
  readonly path: string;
  /** It is made once in a run, however many writes ask for it. */
  readonly once?: boolean;
  /** The text is blank where the file does not exist. */
  edit(text: string): readonly Edit[];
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
