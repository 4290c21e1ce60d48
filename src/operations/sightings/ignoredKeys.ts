import { hash } from "node:crypto";
import { join } from "node:path";
import * as v from "valibot";
import { readTextFile } from "../../files/readTextFile.ts";
import { updateFile } from "../../files/updateFile.ts";
import { FormatError } from "../../formats/format.ts";
import { suffixPlurals } from "../../formats/kit/suffixPlurals.ts";
import { suspect } from "./suspicion.ts";

/** The keys that a person has ignored for good, a line of JSON each. It is committed, so it holds for the team. */
export const ignoreFile = "translator.ignore";

export interface IgnoredKey {
  readonly id: string;
  /** A catalog's id, or the application's name for one that was not found. Without it, every catalog. */
  readonly catalog?: string;
  /** Absent for a key that may be personal. Only its hash is stored. */
  readonly key?: string;
  /** Why the key is not stored. */
  readonly note?: string;
}

const header = "# Keys that locsync never adds. Delete a line to undo it.";
const lineSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.strictObject({
    catalog: v.optional(v.string()),
    key: v.optional(v.string()),
    hash: v.optional(v.string()),
    note: v.optional(v.string()),
  }),
  v.check((line) => (line.key === undefined) !== (line.hash === undefined)),
);
// After a merge with conflicts, the lines of both sides hold.
const commentOrMarker = /^\s*(#|$)|^(<{7}|={7}|>{7}|\|{7})/;

/** The ignore file as it is now. */
export class IgnoreList {
  /** Why the file cannot be read. No key is added meanwhile, since any might be in it. */
  readonly fault: string | undefined;
  readonly #ids: ReadonlySet<string> = new Set();

  constructor(root: string) {
    try {
      this.#ids = new Set(listIgnoredKeys(root).map(({ id }) => id));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.fault = error.message;
    }
  }

  /** `catalogs` are the names that the key's catalog goes by. */
  has(key: string, catalogs: readonly (string | undefined)[]): boolean {
    if (this.#ids.size === 0) return false;
    const keyHash = hashKey(key);
    return [undefined, ...catalogs].some((catalog) => this.#ids.has(idOf(keyHash, catalog)));
  }
}

/** Throws `FormatError`, whose message names the file and line. */
export function listIgnoredKeys(root: string): IgnoredKey[] {
  let text: string;
  try {
    text = readTextFile(join(root, ignoreFile))?.text ?? "";
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${ignoreFile}: ${error.message}`) : error;
  }
  const keys = linesOf(text).flatMap((line, index) => {
    const key = parseLine(line);
    if (key || commentOrMarker.test(line)) return key ?? [];
    throw new FormatError(`${ignoreFile}:${index + 1}: A line must be {"catalog": "…", "key": "…"}.`, index + 1);
  });
  return [...new Map(keys.map((key) => [key.id, key])).values()];
}

export async function ignoreKey(root: string, key: string, catalog: string | undefined): Promise<void> {
  const note = suspect(key, key)?.message;
  const added = JSON.stringify(note ? { catalog, hash: hashKey(key), note } : { catalog, key });
  await updateFile(root, ignoreFile, undefined, (text) => {
    const lines = linesOf(text);
    if (lines.some((line) => parseLine(line)?.id === idOf(hashKey(key), catalog))) return { text };
    const eol = text.includes("\r\n") ? "\r\n" : "\n";
    if (lines.length === 0) lines.push(header + eol);
    // In sorted order, so that two branches seldom add at one place.
    const next = lines.findIndex((line) => line.startsWith("{") && line > added);
    if (next >= 0) return { text: lines.toSpliced(next, 0, added + eol).join("") };
    return { text: lines.join("").replace(/(?<!\n)$/, eol) + added + eol };
  });
}

export async function unignoreKey(root: string, id: string): Promise<void> {
  await updateFile(root, ignoreFile, undefined, (text) => ({
    text: linesOf(text)
      .filter((line) => parseLine(line)?.id !== id)
      .join(""),
  }));
}

/** Each keeps its line end. */
function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function parseLine(line: string): IgnoredKey | undefined {
  const parsed = v.safeParse(lineSchema, line);
  if (!parsed.success) return undefined;
  const { catalog, key, note } = parsed.output;
  return { id: idOf(parsed.output.hash ?? hashKey(key ?? ""), catalog), catalog, key, note };
}

/** The forms of a plural are ignored together, whichever of them was reported. */
function hashKey(key: string): string {
  return hash("sha256", String(suffixPlurals.split([key])?.base[0] ?? key)).slice(0, 16);
}

function idOf(keyHash: string, catalog = ""): string {
  return `${keyHash} ${catalog}`;
}
