import { closeSync, openSync, readSync } from "node:fs";
import { consultFile } from "../files/consulted.ts";

const buffer = Buffer.allocUnsafe(4096);

/** The ASCII in a file's first bytes, whatever its encoding. Blank where it cannot be read. */
export function readOpening(path: string): string {
  let file: number | undefined;
  try {
    const length = consultFile(path, () => {
      file = openSync(path, "r");
      return readSync(file, buffer);
    });
    return buffer.toString("latin1", 0, length).replace(/^[\xEF\xBB\xBF\xFE\xFF]+|\0/g, "");
  } catch {
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
