import { FormatError } from "../format.ts";
import { refuseConflicts, tooDeep } from "./guards.ts";
import { tooMany } from "./limits.ts";

// A library's syntax tree takes up to a kilobyte for each node, and nearly every node needs a mark of its own.
const markLimit = 500_000;

/** Runs a library's parser, and what walks its tree, so that no file can exhaust the memory or the stack. */
export function guardParser<Result>(text: string, parse: () => Result): Result {
  refuseConflicts(text);
  const mark = /[^\w\s"'\x80-\uFFFF]/g;
  for (let count = 0; text.length > markLimit && mark.test(text); ) {
    if (++count > markLimit) throw new FormatError(tooMany("punctuation marks", markLimit));
  }
  try {
    return parse();
  } catch (error) {
    throw error instanceof RangeError ? new FormatError(tooDeep) : error;
  }
}

/** A sentence to add to a parser's complaint about this line, where its cause cannot be seen in an editor. */
export function hiddenCause(text: string, line: number): string {
  if (/\r(?!\n)/.test(text)) return " The file's lines end in a lone CR. Save it with LF or CRLF.";
  return text.split("\n", line).at(-1)?.includes("\u00A0") ? " The line has a no-break space." : "";
}
