import { join } from "node:path";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { projectItems } from "../../dotnet/projectItems.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { describeFileError } from "../../files/fileError.ts";
import { readTextFile } from "../../files/readTextFile.ts";
import { updateFile } from "../../files/updateFile.ts";
import { applyEdits } from "../../formats/applyEdits.ts";
import { type EditContext, type Format, FormatError } from "../../formats/format.ts";
import type { Write, WriteResult } from "../store.ts";
import { spliceEntries } from "./spliceEntries.ts";

export interface FileTarget {
  readonly root: string;
  readonly file: string;
  readonly format: Format;
  /** The same object for all the writes of one run. */
  readonly run: object;
}

const madeOnce = new WeakMap<object, Set<string>>();

/** Writes into the file as it is now, not as it was planned, so that what a person saved meanwhile survives. */
export async function writeCultureFile(
  { root, file, format, run }: FileTarget,
  writes: readonly Write[],
  given: EditContext,
): Promise<WriteResult> {
  const unwritten = { severity: "error", code: "unwritten", culture: given.culture } as const;
  const failure = (path: string, error: unknown): Problem =>
    error instanceof FormatError
      ? { ...unwritten, file: path, line: error.line, message: `${error.message} It was left untouched.` }
      : { ...unwritten, file: path, message: `It cannot be written: ${describeFileError(error)}.` };

  let result: WriteResult = { written: [], overtaken: [], problems: [] };
  try {
    const model = given.siblings?.[0] === undefined ? undefined : readTextFile(join(root, given.siblings[0]));
    const context = { ...given, model: model?.text, files: projectFiles(root) };
    const { isNew, isChanged, ...spliced } = await updateFile(root, file, model, (current) =>
      spliceEntries(format, current, writes, context),
    );
    const problems = spliced.refused.map(
      ({ key, reason }): Problem => ({ ...unwritten, file, key: keyName(key), message: reason }),
    );
    if (spliced.wasHardLinked) {
      const message = "It had a second name (a hard link), which keeps the old texts. A symbolic link would follow.";
      problems.push({ severity: "warning", code: "hard-link", file, culture: given.culture, message });
    }
    result = { written: spliced.written, overtaken: spliced.overtaken, problems };
    if (!isChanged) return result;
    const made = madeOnce.get(run) ?? new Set();
    madeOnce.set(run, made);
    for (const { path, once, edit } of [
      ...(isNew ? projectItems(context) : []),
      ...(format.related?.(context, isNew) ?? []),
    ]) {
      if (once && made.has(path)) continue;
      made.add(path);
      await updateFile(root, path, undefined, (current) => ({ text: applyEdits(current, edit(current)) })).catch(
        (error: unknown) => problems.push(failure(path, error)),
      );
    }
    for (const listing of isNew ? (format.unlisted?.(context) ?? []) : []) {
      // Every file of a new culture may lead to the same line.
      const id = `${listing.file}\n${listing.message}`;
      if (!made.has(id)) problems.push({ severity: "warning", code: "unlisted", culture: given.culture, ...listing });
      made.add(id);
    }
    return result;
  } catch (error) {
    return { ...result, problems: [...result.problems, failure(file, error)] };
  }
}
