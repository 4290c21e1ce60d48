import type { Format, ProjectFiles } from "./format.ts";

/** What is needed to find a format's files. The format's own code loads only in a project that has some. */
export interface FormatRegistration {
  /** The value of the `format` setting. */
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** The names that are detected without settings. Where several patterns fit a file, the first wins. */
  readonly layouts: readonly Layout[];
  /**
   * A quick look at a catalog's first file that is not blank, which may be malformed. Formats that share an extension
   * need it, but for one at most: that one takes what no other recognises.
   */
  recognises?(text: string, path: string, files: ProjectFiles): boolean;
  /** The source file of a catalog, where that is not named like its other files. */
  sourceOf?(template: string, files: ProjectFiles): string | undefined;
  /** The reverse, for such a source that has no other files yet: where they would go. */
  templateOf?(path: string, files: ProjectFiles): string | undefined;
  /** The names of folders that a tool exports for translators. What is in them is a copy, whatever its format. */
  readonly exportFolders?: RegExp;
  /** Its source may be a file of another format, which that file's extension tells. */
  readonly readsOtherSources?: boolean;
  /** Where such a source's extension is a common one: what its first 4 KB must match. */
  readonly sourceOpening?: RegExp;
  /** Set where the format's paths name cultures in a way of their own. */
  readonly spelling?: CultureSpelling;
  /** The runtime finds `pt_BR`, and not `pt-BR`. It holds for every file of its extensions. */
  readonly usesUnderscore?: boolean;
  /** The part of a template that the source file lacks, where the runtime wants a source that names no culture. */
  readonly neutralLacks?: RegExp;
  /** What every key starts with, and other formats' keys do not. */
  readonly keyPrefix?: string;
  /** In a new file, a dotted key becomes nested objects and plural forms take suffixes. It holds for every file of its extensions. */
  readonly nestsKeys?: boolean;
  /** Release 0.1.0 did not read it. A project whose ledger has never seen it is asked before its files are filled. */
  readonly isRecent?: boolean;
  /** True for a pattern whose files spread into subfolders as an application grows. */
  growsSubfolders?(pattern: string): boolean;
  /** The encoding that the format prescribes for these bytes, or that they name. It holds for every file of its extensions. */
  codePage?(bytes: Buffer): CodePage | undefined;
  /** How many of a file's values are no entries, such as images and numbers. It holds for every file of its extensions. */
  countNonTexts?(text: string): Promise<number>;
  load(): Promise<Format>;
}

export interface CultureSpelling {
  /** The patterns and templates that it applies to. */
  readonly paths: RegExp;
  /** The tag of a spelling that is no usual one. */
  read?(spelling: string): string | undefined;
  /** The spelling for a new file, given those of its siblings. `undefined` asks for the usual one. */
  write(culture: string, siblings: readonly string[]): string | undefined;
}

export interface Layout {
  /** As in the `path` setting. */
  readonly patterns: readonly string[];
  /** A file that lacks the culture part is no catalog by itself. Saying so saves weighing every file of a project. */
  readonly needsCulture?: boolean;
  /** Tells resources from other files that are named alike. By default all are taken. */
  accepts?(evidence: Evidence, files: ProjectFiles): boolean;
  /** For files that are named as resources and hold nothing to translate: the reason, as a sentence. */
  whyNot?(evidence: Evidence, files: ProjectFiles): string | undefined;
  /** Why such files are only named, and not filled until `resources` lists them. A sentence. */
  readonly doubt?: string;
  /** For a pattern that fits any file: what the first 4 KB must match, so that no other is read whole. */
  readonly opening?: RegExp;
}

/** What the names of some files say for their being a catalog. */
export interface Evidence {
  /** `locales/{culture}/app.json` */
  readonly template: string;
  /** How many files are named for a culture. */
  readonly cultures: number;
  /** One of them is named for the source culture. */
  readonly hasSource: boolean;
  /** One more lacks the culture part. */
  readonly hasNeutral: boolean;
  /** The names are those of countries (`us`, `gb`, `de`), some of which happen to be languages too. */
  readonly isByCountry: boolean;
}

/** An encoding that is not Unicode. */
export interface CodePage {
  readonly name: string;
  /** Escapes a character that it lacks. Without this, such a character cannot be written. */
  spell?(character: string): string;
  /** True for a text that declares another encoding, as a new file made from this one does. */
  isLeftBy?(text: string): boolean;
}
