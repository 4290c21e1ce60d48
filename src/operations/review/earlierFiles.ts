// Writing an earlier text back does not bring back its spelling: its escapes, its wrapping, or the marks that the
// file had beside it. So while a file is still as a decision left it, undoing that decision restores its very bytes.
import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { usable } from "../../catalog/catalog.ts";
import { replaceFile } from "../../files/replaceFile.ts";
import { allCatalogs, type ProjectPlan } from "../planProject.ts";

/** The way from a file's bytes after a decision back to those before it. */
export interface EarlierFile {
  readonly path: string;
  readonly hashAfter: string;
  /** `[start, end)` of the later bytes gives way to `replaced`, which is in Base64. */
  readonly start: number;
  readonly end: number;
  readonly replaced: string;
  /** A hash of the texts that the file held before. */
  readonly textsBefore: string;
}

/** None for a file that does not exist yet, and for a database. */
export function bytesOf(root: string, path: string): Buffer | undefined {
  try {
    return readFileSync(join(root, path));
  } catch {
    return undefined;
  }
}

/** None where the file still has the bytes `before`. `plan` was made before the change. */
export function earlierFile(root: string, path: string, before: Buffer, plan: ProjectPlan): EarlierFile | undefined {
  const after = bytesOf(root, path);
  if (!after || after.equals(before)) return undefined;
  return { path, ...patch(before, after), textsBefore: textsHash(plan, path) };
}

/** The file's bytes before the decision. None where it has changed since. */
export function earlierBytes(root: string, { path, hashAfter, start, end, replaced }: EarlierFile): Buffer | undefined {
  const now = bytesOf(root, path);
  if (!now || hash("sha256", now) !== hashAfter) return undefined;
  return Buffer.concat([now.subarray(0, start), Buffer.from(replaced, "base64"), now.subarray(end)]);
}

/** The way back to the same earlier bytes, from the file as it is now that a part of the decision is undone. */
export function rebased(root: string, file: EarlierFile, before: Buffer): EarlierFile {
  return { ...file, ...patch(before, bytesOf(root, file.path) ?? before) };
}

/** Puts the earlier bytes back, provided that the file already holds the same texts as they do. */
export async function restoreBytes(
  root: string,
  { path, textsBefore }: EarlierFile,
  before: Buffer,
  planNow: () => Promise<ProjectPlan>,
): Promise<void> {
  const now = bytesOf(root, path);
  if (!now || now.equals(before)) return;
  if (textsHash(await planNow(), path) === textsBefore) await replaceFile(root, path, before, now);
}

function patch(before: Buffer, after: Buffer): Omit<EarlierFile, "path" | "textsBefore"> {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let tail = 0;
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const replaced = before.toString("base64", start, before.length - tail);
  return { hashAfter: hash("sha256", after), start, end: after.length - tail, replaced };
}

function textsHash(plan: ProjectPlan, path: string): string {
  const entries = allCatalogs(plan).flatMap((catalog) =>
    [...catalog.cultures].flatMap(([culture, stored]) =>
      catalog.locate(culture) === path ? usable(stored).all() : [],
    ),
  );
  const texts = entries.filter(({ text }) => text !== "").map(({ key, text, comment }) => [key, text, comment]);
  return hash("sha256", JSON.stringify(texts));
}
