import type { PluralType } from "../catalog/plural.ts";
import type { Part } from "./segment.ts";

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
  /** Takes what begins at the cursor, or takes nothing and returns `undefined`. An escape is returned as words. */
  read(cursor: Cursor): Node | undefined;
  /** Spells words so that the runtime shows them as they are. */
  escape?(words: string, place: Place): string;
}

export interface Cursor {
  /** The selector whose branch is being read. */
  readonly parent: Omit<Selector, "branches" | "print"> | undefined;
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
  print(branches: ReadonlyMap<string, string>): string;
}

export interface Place {
  /** The source uses the syntax, and without error, so the runtime will undo escapes. */
  readonly formatted: boolean;
  readonly parent: Cursor["parent"];
  /** Nothing follows these words. */
  readonly last: boolean;
}

export const isSelector = (node: Node): node is Selector => typeof node !== "string" && node.kind === "selector";
