import type { Segment } from "../json/node.ts";
import type { CommaList, ListItem } from "../json/style.ts";

/** A value as a programming language spells it. */
export type Literal = Text | Code | Collection;

export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Text extends Span {
  readonly kind: "string";
  readonly text: string;
}

/**
 * A value that is no text. A `constant` is a number or the like. A `computed` one may give a text when the code runs.
 * `imported` is what another of the culture's files holds, and `fallback` what one of the source culture's holds.
 */
export interface Code extends Span {
  readonly kind: "null" | "constant" | "computed" | "imported" | "fallback";
}

export interface Collection extends Span, CommaList {
  /** `either` is PHP's empty array, which can take keys or positions. */
  readonly kind: "object" | "array" | "either";
  readonly members: readonly Member[];
  /** The offset of the closing bracket. A cast, such as `as const`, may stand between it and `end`. */
  readonly close: number;
}

export interface Member extends ListItem {
  /** A member that may bring any keys, as a spread does, has a negative number: the first of them -1, the next -2. */
  readonly segment: Segment;
  /** Equal to `start` where it has no key. */
  readonly keyEnd: number;
  readonly value: Literal;
  readonly comment: string | undefined;
}

/** A file, and the collection in it that holds the texts. */
export interface LiteralFile {
  readonly text: string;
  readonly root: Collection;
}

export function isCollection(value: Literal | undefined): value is Collection {
  return value !== undefined && "members" in value;
}

export function isSpread({ segment }: Member): boolean {
  return typeof segment === "number" && segment < 0;
}

/** Of a repeated key the last counts. */
export function bySegment(value: Literal | undefined): Map<Segment, Member> {
  return new Map(isCollection(value) ? value.members.map((member) => [member.segment, member]) : []);
}

/** Every member, at any depth. */
export function* allMembers({ members }: Collection): Generator<Member> {
  for (const member of members) {
    yield member;
    if (isCollection(member.value)) yield* allMembers(member.value);
  }
}

/** The quote that most of the file's first texts have. */
export function usualQuote({ text, root }: LiteralFile): "'" | '"' | undefined {
  const quotes: string[] = [];
  for (const { value } of allMembers(root)) {
    if (value.kind === "string" && /["']/.test(text.charAt(value.start))) quotes.push(text.charAt(value.start));
    if (quotes.length === 100) break;
  }
  if (quotes.length === 0) return undefined;
  return quotes.filter((quote) => quote === "'").length * 2 >= quotes.length ? "'" : '"';
}
