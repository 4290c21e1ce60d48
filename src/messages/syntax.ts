import type { PluralType } from "../catalog/plural.ts";
import type { MessageRules } from "./message.ts";
import type { Part, Placeholder } from "./segment.ts";

/** One way of writing placeholders. Tags, entities, masking and verification are common to all, and built on this. */
export interface Syntax {
  readonly name: string;
  /** Matches a text that is evidence of this syntax. */
  readonly evidence: RegExp;
  /** The characters at which `read` is called. */
  readonly starts: string;
  /** Those of them that are an error where they begin nothing. */
  readonly reserved: string;
  /** It reads selectors itself, so a text that looks like an ICU plural is not handed to ICU. */
  readonly hasSelectors?: boolean;
  /** Tags are part of the grammar: one that is unknown or unclosed throws at run time. */
  readonly strictTags?: boolean;
  /** A reserved character throws even in a text that has no placeholders. */
  readonly isAlwaysCompiled?: boolean;
  /** How its arguments begin, where that is not a single `{` or `%`. */
  readonly opening?: string;
  /** Its arguments are numbers, never names. */
  readonly isPositional?: boolean;
  /** A catalog in a format with this syntax may mark access keys, as in `&File`. */
  readonly hasAccessKeys?: boolean;
  /** The runtime replaces an argument's name even where letters follow it, as in `:names`. */
  readonly replacesInsideWords?: boolean;
  /** Takes the whole text where it has a shape of its own, as `one|many` has. Otherwise it takes nothing. */
  readWhole?(cursor: Cursor): Node[] | undefined;
  /** Takes what begins at the cursor, or takes nothing and returns `undefined`. An escape is returned as words. */
  read(cursor: Cursor): Node | undefined;
  /** Spells words so that the runtime shows them as they are. */
  escape?(words: string, place: Place): string;
}

export interface Cursor {
  /** The selector whose branch is being read. */
  readonly parent: Pick<Selector, "id" | "argument" | "type" | "offset"> | undefined;
  /** The offset of what is next. */
  readonly at: number;
  /** Moves past a match of the sticky pattern, if there is one here. */
  take(pattern: RegExp): RegExpExecArray | undefined;
  /** Reads a branch, up to one of the characters in `stops`, which is left to take. */
  branch(parent: Cursor["parent"], stops: string): Node[];
  /** Counts from 1, for placeholders that take whichever argument is next. */
  nextPosition(): number;
  /** Gives up on the text. */
  fail(reason: string): never;
}

export type Node = Part | Selector;

/** A choice between branches that hold words. */
export interface Selector {
  readonly kind: "selector";
  /** Equal for selectors that always make the same choice. */
  readonly id: string;
  readonly argument: string;
  /** Plural branches are labelled with CLDR categories or `=N`, and follow the target. Those of a `select` are kept. */
  readonly type: PluralType | "select";
  readonly offset: number;
  readonly branches: ReadonlyMap<string, readonly Node[]>;
  /** Its labels are values that the application passes, so a translation must keep them. */
  readonly hasFixedLabels?: boolean;
  /** Arguments that the runtime gives its branches, whether or not the source shows them. */
  readonly passed?: readonly string[];
  /** Nothing encloses it, so with one branch it is spelled as a plain text. */
  readonly isWholeText?: boolean;
  print(branches: ReadonlyMap<string, string>): string;
  /** The target's branches, for a `select` whose runtime has plural rules of its own. */
  choices?(rules: MessageRules): Choice[];
  /** Why it would throw in this culture. */
  faultIn?(culture: string): string | undefined;
}

/** A branch that the target needs. */
export interface Choice {
  readonly label: string;
  /** The number that `#` shows in it, for example. */
  readonly sample?: number;
  /** The labels of the source's branches to translate it from, best first. */
  readonly from: readonly string[];
}

/** Code with texts inside, which cannot take in the sentence around it: a list's separators, a script's literals. */
export interface Nest {
  /** The code without its texts. */
  readonly id: string;
  /** The arguments that the code reads. */
  readonly uses: readonly string[];
  /** What the branches were read with. */
  readonly parent: Cursor["parent"];
  /** Each is translated by itself. */
  readonly branches: readonly (readonly Node[])[];
  print(texts: readonly string[]): string;
}

/** A placeholder that stands in the sentence as one word, and has texts of its own. */
export const nest = (raw: string, inside: Nest): Placeholder & { readonly nest: Nest } => ({
  kind: "value",
  raw,
  inner: [],
  nest: inside,
});

export const nestOf = (node: Node): Nest | undefined => (node as { readonly nest?: Nest }).nest;

export interface Place {
  /** The source uses the syntax, and without error, so the runtime will undo escapes. */
  readonly formatted: boolean;
  readonly parent: Cursor["parent"];
  /** Nothing follows these words. */
  readonly last: boolean;
}

export const isSelector = (node: Node): node is Selector => typeof node !== "string" && node.kind === "selector";
