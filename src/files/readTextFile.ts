import { readFileSync, statSync } from "node:fs";
import { FormatError } from "../formats/format.ts";
import { consultFile } from "./consulted.ts";
import { type Decoded, decode } from "./encoding.ts";
import { describeFileError } from "./fileError.ts";

export interface TextFile extends Decoded {
  readonly bytes: Uint8Array;
}

export const megabyte = 1024 * 1024;

/** The most that a file may have, unless its reader says otherwise. */
export const megabyteLimit = 64;

/** `undefined` where there is no such file. Throws `FormatError` for every other failure. */
export function readTextFile(path: string, largestMegabytes: number = megabyteLimit): TextFile | undefined {
  const bytes = readBytes(path, largestMegabytes);
  if (!bytes) return undefined;
  const decoded = decode(bytes, path);
  return { bytes, text: decoded.text, encode: (text) => decoded.encode(text) };
}

export function readBytes(path: string, largestMegabytes: number): Buffer | undefined {
  try {
    return consultFile(path, () => {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      if (!stats.isFile()) throw new Error("it is not a file");
      if (stats.size > largestMegabytes * megabyte) throw new Error(`it is over the limit of ${largestMegabytes} MB`);
      return readFileSync(path);
    });
  } catch (error) {
    throw new FormatError(`It cannot be read: ${describeFileError(error)}.`);
  }
}
