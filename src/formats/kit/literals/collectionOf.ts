import { commentsAbove, countBeside, wordsOf } from "../json/comments.ts";
import type { Segment } from "../json/node.ts";
import { blanksAfter } from "../lines.ts";
import type { Collection, Literal, Member, Span } from "./literal.ts";

/** A member as a language's parser gives it. */
export interface ParsedMember {
  /** `undefined` for a spread or a computed key. */
  readonly segment: Segment | undefined;
  readonly start: number;
  readonly keyEnd: number;
  readonly value: Literal;
}

const comment = /\s*((?:\/\/|#)[^\r\n]*|\/\*[\s\S]*?\*\/)?/y;

/** Moves past white space and comments, in code that is known to parse. */
export function skipComments(text: string, from: number): { at: number; comments: Span[] } {
  const comments: Span[] = [];
  for (comment.lastIndex = from; ; ) {
    const found = comment.exec(text)?.[1];
    const at = comment.lastIndex;
    if (found === undefined) return { at, comments };
    comments.push({ start: at - found.length, end: at });
  }
}

/** Finds the commas and comments between the members, which parsers leave out. `open` is behind the opening bracket. */
export function collectionOf(
  text: string,
  shape: Pick<Collection, "kind" | "start" | "end">,
  open: number,
  parsed: readonly ParsedMember[],
): Collection {
  let loose = skipComments(text, open).comments;
  let own: readonly Span[] = [];
  const pastCommentsBeside = (offset: number): number => {
    const beside = loose.splice(0, loose.length > 0 ? countBeside(text, offset, loose) : 0);
    own = own.concat(beside);
    return beside.at(-1)?.end ?? offset;
  };
  const headEnd = pastCommentsBeside(open);
  let spreads = 0;
  const members = parsed.map(({ segment, start, keyEnd, value }): Member => {
    own = commentsAbove(text, start, loose);
    const next = skipComments(text, value.end);
    loose = next.comments;
    let end = pastCommentsBeside(value.end);
    const comma = text[next.at] === "," ? next.at : undefined;
    if (comma !== undefined) {
      loose = loose.concat(skipComments(text, comma + 1).comments);
      if (blanksAfter(text, end) === comma) end = pastCommentsBeside(comma + 1);
    }
    // `wordsOf` takes off a mark of two characters.
    const notes = own.map((each) => (text[each.start] === "#" ? { ...each, start: each.start - 1 } : each));
    return { segment: segment ?? -++spreads, start, keyEnd, value, comma, end, comment: wordsOf(text, notes) };
  });
  return { ...shape, close: shape.end - 1, headEnd, members };
}
