import { closeSync, openSync, readSync } from "node:fs";

const buffer = Buffer.allocUnsafe(4096);

/** The ASCII in a file's first bytes, whatever its encoding. Blank where it cannot be read. */
export function readOpening(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    return buffer.toString("latin1", 0, readSync(file, buffer)).replace(/^[\xEF\xBB\xBF\xFE\xFF]+|\0/g, "");
  } catch {
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
