import { readFileSync, statSync } from "node:fs";
import { decode } from "../../files/encoding.ts";
import { describeFileError } from "../../files/fileError.ts";
import { FormatError } from "../../formats/format.ts";

const largestMegabytes = 4;

/** Equal for as long as the file is unchanged. */
export function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(path);
    return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
  } catch (error) {
    return describeFileError(error);
  }
}

/** Throws `FormatError` where the file cannot be read. Bytes of an unknown code page become U+FFFD. */
export function readSource(path: string): string {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > largestMegabytes * 1024 * 1024) throw new Error(`it is over the limit of ${largestMegabytes} MB`);
    bytes = readFileSync(path);
  } catch (error) {
    throw new FormatError(`It cannot be read: ${describeFileError(error)}.`);
  }
  return decodeLeniently(bytes).replace(/\r(?!\n)/g, "\n");
}

// One © in an old file's header must not hide all its keys.
function decodeLeniently(bytes: Buffer): string {
  try {
    return decode(bytes).text;
  } catch (error) {
    if (error instanceof FormatError && !bytes.includes(0)) return bytes.toString("utf8");
    throw error;
  }
}
