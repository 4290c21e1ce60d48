import { appendFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { Tail } from "./Tail.ts";

/**
 * One append-only file of `key TAB checksum TAB value` lines; the last line of a key counts. Nothing is rewritten,
 * so processes need no lock, and a kill or a bad disk costs only the lines that it hits.
 */
export class Shelf {
  readonly #tail: Tail;
  /** Each key's checksum and value, checked only when asked for, so that loading stays quick. */
  readonly #lines = new Map<string, string>();

  constructor(path: string) {
    this.#tail = new Tail(path, () => this.#lines.clear());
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
    appendFileSync(this.#tail.path, text);
  }

  /** Reads what any process has appended since the last time, or all of a file that was replaced. */
  refresh(): void {
    for (const line of this.#tail.read()) {
      const tab = line.indexOf("\t");
      if (tab > 0) this.#lines.set(line.slice(0, tab), line.slice(tab + 1));
    }
  }

  /** The number of keys with a sound value. */
  count(): number {
    this.refresh();
    return [...this.#lines.keys()].filter((key) => this.get(key) !== undefined).length;
  }
}

function sealed(key: string, value: string): string {
  return `${crc32(key + value).toString(36)}\t${value}`;
}
