import { appendFileSync, closeSync, fstatSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";

/**
 * One append-only file of `key TAB checksum TAB value` lines; the last line of a key counts. Nothing is rewritten,
 * so processes need no lock, and a kill or a bad disk costs only the lines that it hits.
 */
export class Shelf {
  readonly #path: string;
  /** Each key's checksum and value, checked only when asked for, so that loading stays quick. */
  readonly #lines = new Map<string, string>();
  #file = "";
  #offset = 0;

  constructor(path: string) {
    this.#path = path;
  }

  get(key: string): string | undefined {
    const line = this.#lines.get(key);
    if (line === undefined) return undefined;
    const value = line.slice(line.indexOf("\t") + 1);
    return value && line === sealed(key, value) ? value : undefined;
  }

  /** Keys and values hold no tab or line break. An empty value deletes. Where writing throws, memory still has them. */
  append(entries: readonly { readonly key: string; readonly value: string }[], beforeWriting: () => void): void {
    // The opening line break ends a line that a killed process left torn.
    let text = "\n";
    for (const { key, value } of entries) {
      const line = sealed(key, value);
      this.#lines.set(key, line);
      text += `${key}\t${line}\n`;
    }
    beforeWriting();
    appendFileSync(this.#path, text);
  }

  /** Reads what any process has appended since the last time, or all of a file that was replaced. */
  refresh(): void {
    let descriptor: number;
    try {
      descriptor = openSync(this.#path, "r");
    } catch (error) {
      if (!["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      if (this.#file) this.#forget("");
      return;
    }
    try {
      const { ino, size } = fstatSync(descriptor);
      if (String(ino) !== this.#file || size < this.#offset) this.#forget(String(ino));
      const buffer = Buffer.allocUnsafe(size - this.#offset);
      const added = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, this.#offset));
      const whole = added.lastIndexOf("\n") + 1;
      for (const line of added.toString("utf8", 0, whole).split("\n")) {
        const tab = line.indexOf("\t");
        if (tab > 0) this.#lines.set(line.slice(0, tab), line.slice(tab + 1));
      }
      this.#offset += whole;
    } finally {
      closeSync(descriptor);
    }
  }

  #forget(file: string): void {
    this.#lines.clear();
    this.#file = file;
    this.#offset = 0;
  }
}

function sealed(key: string, value: string): string {
  return `${crc32(key + value).toString(36)}\t${value}`;
}
