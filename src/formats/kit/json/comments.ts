import { blanksAfter, isLineBreak } from "../lines.ts";
import type { Comment } from "./JsonScanner.ts";

/** How many of the comments follow the offset on its line. None does where a member comes after them on that line. */
export function countBeside(text: string, offset: number, comments: readonly Comment[]): number {
  let at = offset;
  let count = 0;
  for (const comment of comments) {
    if (blanksAfter(text, at) !== comment.start) break;
    at = comment.end;
    count++;
  }
  const next = text.charAt(blanksAfter(text, at));
  return isLineBreak(next) || ",}]".includes(next) ? count : 0;
}

/** The comments that lead up to the offset. One that a blank line sets off is a heading, and is left out. */
export function commentsAbove(text: string, offset: number, comments: readonly Comment[]): readonly Comment[] {
  const heading = comments.findLastIndex((comment, index) =>
    /\n\s*\n|\r\s*\r/.test(text.slice(comment.end, comments[index + 1]?.start ?? offset)),
  );
  return comments.slice(heading + 1);
}

/** The comments' words, without their marks or any entry that was commented out. */
export function wordsOf(text: string, comments: readonly Comment[]): string | undefined {
  const lines = comments.flatMap(({ start, end }) =>
    text.slice(start + 2, text[start + 1] === "*" ? end - 2 : end).split(/[\r\n]/),
  );
  const words = lines.map((line) => line.replace(/^\s*[*/]*/, "").trim());
  return words.filter((line) => line !== "" && !/^"[^"]*"\s*:/.test(line)).join("\n") || undefined;
}
