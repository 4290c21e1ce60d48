import { isAscii, isUtf8 } from "node:buffer";
import { decode } from "../../files/encoding.ts";
import { readBytes } from "../../files/readTextFile.ts";
import { FormatError } from "../../formats/format.ts";
import { readCsv } from "./csv/readCsv.ts";
import type { ReturnedRow } from "./row.ts";
import { readXliff } from "./xliff/readXliff.ts";

export interface Returned {
  readonly rows: readonly ReturnedRow[];
  /** The code page, where the file did not name its own. */
  readonly inferred?: string;
}

const largestMegabytes = 256;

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
  const isMarked = head.includes("\0") || head.startsWith("\xEF\xBB\xBF");
  if (isMarked || (isUtf8(bytes) && (!encoding || !isAscii(bytes)))) {
    // Gnumeric repeats the byte-order mark all through a UTF-16 file.
    const rows = readCsv(decode(bytes).text.replaceAll("\uFEFF", ""));
    // An export has a mark. Without it, a code page may have replaced every character beyond ASCII.
    const isBare = !isMarked && isAscii(bytes);
    return { rows: rows.map((row) => (isBare && row.ticket ? { ...row, holds: isPlain } : row)) };
  }
  const { readCsvAs, readLegacyCsv } = await import("./csv/readLegacyCsv.ts");
  if (encoding) return { rows: readCsvAs(bytes, encoding) };
  const legacy = readLegacyCsv(bytes, score);
  return { rows: legacy.rows, inferred: legacy.encoding };
}

function isPlain(character: string): boolean {
  return character < "\x80";
}
