import { join } from "node:path";
import { type Key, keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import { type Format, FormatError } from "../formats/format.ts";
import { describeFileError } from "./fileError.ts";
import { readTextFile } from "./readTextFile.ts";
import { replaceFile } from "./replaceFile.ts";
import { spliceEntries } from "./spliceEntries.ts";
import type { Write, WriteResult } from "./store.ts";

export interface FileTarget {
  readonly root: string;
  readonly file: string;
  readonly format: Format;
  readonly culture: string;
  /** The file whose style and encoding a new file takes. */
  readonly modelFile: string | undefined;
}

const attempts = 5;

/** Writes into the file as it is now, not as it was planned, so that what a person saved meanwhile survives. */
export async function writeCultureFile(
  { root, file, format, culture, modelFile }: FileTarget,
  writes: readonly Write[],
  order: readonly Key[],
): Promise<WriteResult> {
  const unwritten = { severity: "error", code: "unwritten", file, culture } as const;
  try {
    const model = modelFile === undefined ? undefined : readTextFile(join(root, modelFile));
    for (let attempt = 0; attempt < attempts; attempt++) {
      const current = readTextFile(join(root, file));
      const spliced = spliceEntries(format, current?.text ?? "", writes, { culture, model: model?.text, order });
      const encoder = current?.bytes.length ? current : model;
      const bytes = encoder?.encode(spliced.text) ?? Buffer.from(spliced.text);
      const isSame = spliced.text === (current?.text ?? "");
      if (isSame || (await replaceFile(root, file, bytes, current?.bytes))) {
        const problems = spliced.refused.map(
          ({ key, reason }): Problem => ({ ...unwritten, key: keyName(key), message: reason }),
        );
        return { written: spliced.written, overtaken: spliced.overtaken, problems };
      }
    }
    throw new Error("another program keeps changing it");
  } catch (error) {
    const problem: Problem =
      error instanceof FormatError
        ? { ...unwritten, line: error.line, message: `${error.message} It was left untouched.` }
        : { ...unwritten, message: `It cannot be written: ${describeFileError(error)}.` };
    return { written: [], overtaken: [], problems: [problem] };
  }
}
