import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../../catalog/problem.ts";
import { decode } from "../../files/encoding.ts";
import { readBytes } from "../../files/readTextFile.ts";
import { FormatError } from "../../formats/format.ts";
import { filesInGit } from "../git/GitHistory.ts";

const word = /[\p{L}\p{N}_]+/gu;
const wordCharacter = /[\p{L}\p{N}_]/u;
/** Characters that no file format escapes or wraps. */
const plainRun = /[\p{L}\p{N}_](?:[\p{L}\p{N}_. -]*[\p{L}\p{N}_])?/gu;
const notProjects = /^(\.git|\.locsync|node_modules|bin|obj|dist)$/;
const media =
  /\.(png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|psd|mp[34]|mov|webm|wav|ogg|woff2?|[ot]tf|eot|zip|gz|7z|pdf)$/i;
const largestMegabytes = 256;

/** Looks for names as whole words in any text. */
export class MentionFinder {
  /** By their first word. */
  readonly #wanted = new Map<string, Set<string>>();

  /** Returns what stands for the name in `find`'s result: its longest part that every file would spell the same. */
  add(name: string): string {
    const runs = name.match(plainRun) ?? [];
    const run = runs.reduce((longest, each) => (each.length > longest.length ? each : longest), "");
    const [first = ""] = run.match(word) ?? [];
    this.#wanted.set(first, (this.#wanted.get(first) ?? new Set<string>()).add(run));
    return run;
  }

  find(text: string): Set<string> {
    const found = new Set<string>();
    for (const { 0: first, index } of text.matchAll(word)) {
      for (const run of this.#wanted.get(first) ?? []) {
        if (text.startsWith(run, index) && !wordCharacter.test(text[index + run.length] ?? "")) found.add(run);
      }
    }
    return found;
  }
}

/** The parts of a text that may embed another by its key: `$t(key)`, `@:key`, `@string/key`, `{ -term }`, `{{key}}`. */
export function referencesIn(text: string): string {
  return text.match(/\$t\([^)]{0,200}|@\S{1,200}|\{[^{}]{0,200}\}/g)?.join("\n") ?? "";
}

/** Every file that could name a key: what git has or would add, or else all but dependencies and build output. */
export function projectFiles(root: string): string[] {
  const files: string[] = [];
  const visit = (path: string): void => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isFile() && !media.test(path)) files.push(path);
    if (!stats?.isDirectory()) return;
    for (const entry of readdirSync(join(root, path), { withFileTypes: true })) {
      const child = path ? `${path}/${entry.name}` : entry.name;
      const isLinkToFolder =
        entry.isSymbolicLink() && !statSync(join(root, child), { throwIfNoEntry: false })?.isFile();
      if (!notProjects.test(entry.name) && !isLinkToFolder) visit(child);
    }
  };
  // A project that git ignores as a whole has no files there.
  const listed = filesInGit(root);
  for (const path of listed?.length ? listed : [""]) visit(path);
  return files;
}

/** A file's text, with as much as can be read of one that is no text. */
export function readAnyFile(root: string, file: string): string | Problem {
  let bytes: Buffer | undefined;
  try {
    bytes = readBytes(join(root, file), largestMegabytes);
    return bytes ? decode(bytes).text : "";
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const message = `${error.message} It may name any key, so none counts as unused.`;
    return bytes?.toString("utf8") ?? { severity: "error", code: "unreadable", file, message };
  }
}
