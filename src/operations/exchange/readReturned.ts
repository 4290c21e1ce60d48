import { isAscii, isUtf8 } from "node:buffer";
import { decode } from "../../files/encoding.ts";
import { megabyte, readBytes } from "../../files/readTextFile.ts";
import { FormatError } from "../../formats/format.ts";
import { partLimit } from "../../formats/kit/limits.ts";
import { readCsv } from "./csv/readCsv.ts";
import type { ReturnedRow } from "./row.ts";
import { readXliff } from "./xliff/readXliff.ts";

export interface Returned {
  readonly rows: readonly ReturnedRow[];
  /** The code page, where the file did not name its own. */
  readonly inferred?: string;
}

const largestMegabytes = 256;

/** Why `import` would refuse a file that is about to be exported, if it is too large for that. */
export function whyTooLargeToReturn(text: string): string | undefined {
  // The lowest limit counts XML elements, and each takes at least a character.
  if (text.length <= partLimit) return undefined;
  if (Buffer.byteLength(text) > largestMegabytes * megabyte) return `A file may have at most ${largestMegabytes} MB.`;
  try {
    if (text.startsWith("<")) readXliff(text);
    return undefined;
  } catch (error) {
    if (error instanceof FormatError) return error.message;
    throw error;
  }
}

/** Reads a translator's file, whose kind its content decides. Throws `FormatError`. */
export async function readReturned(
  path: string,
  encoding: string | undefined,
  score: (rows: readonly ReturnedRow[]) => number,
): Promise<Returned> {
  const bytes = readBytes(path, largestMegabytes);
  if (!bytes) throw new FormatError("It cannot be read: there is no such file.");
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString("hex", 0, 4))) {
    throw new FormatError('It is a workbook or an archive. Save the sheet as "CSV UTF-8".');
  }
  const head = bytes.toString("latin1", 0, 400);
  if (/^\W*<[?!a-z]/i.test(head.replaceAll("\0", ""))) return { rows: readXliff(decode(bytes).text) };
  const hasByteOrderMark = head.includes("\0") || head.startsWith("\xEF\xBB\xBF");
  if (hasByteOrderMark || (isUtf8(bytes) && (!encoding || !isAscii(bytes)))) {
    // Gnumeric repeats the byte-order mark all through a UTF-16 file.
    const rows = readCsv(decode(bytes).text.replaceAll("\uFEFF", ""));
    // An export starts with a byte-order mark. A file that has lost it and is all ASCII may have been saved in a code
    // page, which replaced every other character.
    const mayBeLossy = !hasByteOrderMark && isAscii(bytes);
    return { rows: rows.map((row) => (mayBeLossy && row.ticket ? { ...row, holds: isAsciiCharacter } : row)) };
  }
  const { readCsvAs, readLegacyCsv } = await import("./csv/readLegacyCsv.ts");
  if (encoding) return { rows: readCsvAs(bytes, encoding) };
  const legacy = readLegacyCsv(bytes, score);
  return { rows: legacy.rows, inferred: legacy.encoding };
}

function isAsciiCharacter(character: string): boolean {
  return character < "\x80";
}
