import { hash } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ensureIgnoredFolder } from "../../files/ensureIgnoredFolder.ts";
import { stateFolder } from "../../files/projectLock.ts";
import { resolveInside } from "../../files/replaceFile.ts";
import { type NewKey, newKeyId } from "./resolution.ts";

const name = "code-texts-v1";

type SourceText = Pick<NewKey, "catalog" | "key" | "text">;

/**
 * Which source texts locsync took from a default in the code: a line for each, with the hashes of its key and its text.
 * Without the file every source text counts as a person's, which is safe. So its faults are not reported.
 */
export class CodeTexts {
  readonly #root: string;
  /** By the key's hash, oldest first. */
  #textHashes: Map<string, string[]> | undefined;

  constructor(root: string) {
    this.#root = root;
  }

  /** Whether this is the last text that was taken from the code for its key. */
  isLatest(source: SourceText): boolean {
    return this.#historyOf(source).at(-1) === digest(source.text);
  }

  /** Whether the key has had this text from the code at any time. */
  hasHad(source: SourceText): boolean {
    return this.#historyOf(source).includes(digest(source.text));
  }

  countTexts(source: SourceText): number {
    return this.#historyOf(source).length;
  }

  record(sources: readonly SourceText[]): void {
    if (sources.length === 0) return;
    this.#textHashes = undefined;
    try {
      const folder = resolveInside(this.#root, stateFolder);
      ensureIgnoredFolder(folder);
      const lines = sources.map((each) => `${digest(newKeyId(each))} ${digest(each.text)}\n`);
      appendFileSync(join(folder, name), lines.join(""));
    } catch {
      // The texts will count as a person's.
    }
  }

  #historyOf(source: SourceText): readonly string[] {
    this.#textHashes ??= this.#read();
    return this.#textHashes.get(digest(newKeyId(source))) ?? [];
  }

  #read(): Map<string, string[]> {
    const textHashes = new Map<string, string[]>();
    try {
      const lines = readFileSync(join(this.#root, stateFolder, name), "utf8").matchAll(/^(\w+) (\w+)$/gm);
      for (const [, key = "", text = ""] of lines) textHashes.set(key, [...(textHashes.get(key) ?? []), text]);
    } catch {
      // No text has come from the code yet.
    }
    return textHashes;
  }
}

function digest(text: string): string {
  return hash("sha256", text).slice(0, 16);
}
