import { grouped } from "../../wording/count.ts";
import { type Format, FormatError } from "../format.ts";

// Each limit is over ten times what large real projects have, and small enough for a heap of 1 GB.

export const entryLimit = 250_000;

/** For lines, and for what a parser keeps in memory: JSON's values, XML's elements, a table's cells. */
export const partLimit = 1_000_000;

/** Worded so that it is true of a file that is read, and of one that is about to be written. */
export function tooMany(parts: string, limit: number = partLimit): string {
  return `A file may have at most ${grouped(limit)} ${parts}. Split it into several.`;
}

/** The format, refusing files with too many lines or entries. A write reads its result back, so it is held to them too. */
export function withLimits(format: Format): Format {
  return {
    ...format,
    read(text, context) {
      if (hasTooManyLines(text)) throw new FormatError(tooMany("lines"));
      const entries = withinStack(() => format.read(text, context));
      if (entries.length > entryLimit) throw new FormatError(tooMany("entries", entryLimit));
      return entries;
    },
  };
}

/** Regular expressions and recursive parsers run out of stack on huge input. That is one file's fault, not the run's. */
function withinStack<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new FormatError("The file has a value that is too long, or nested too deeply, to be read.");
  }
}

function hasTooManyLines(text: string): boolean {
  if (text.length <= partLimit) return false;
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at !== -1; at = text.indexOf("\r", at + 1)) if (text[at + 1] !== "\n") count++;
  return count > partLimit;
}
