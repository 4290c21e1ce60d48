import { appendFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { Tail } from "./Tail.ts";

const searchesBeforeIndexing = 8;

/**
 * One append-only file of `key TAB checksum TAB value` lines; the last line of a key counts. Nothing is rewritten,
 * so processes need no lock, and a kill or a bad disk costs only the lines that it hits.
 */
export class CacheFile {
  readonly #tail: Tail;
  /** Each key's checksum and value, checked only when asked for, so that loading stays quick. */
  readonly #lines = new Map<string, string>();
  /** Lines not yet in `#lines`. A run that asks for a few keys finds them sooner by searching than by indexing. */
  #unindexed = "";
  #searches = 0;

  constructor(path: string) {
    this.#tail = new Tail(path, () => {
      this.#lines.clear();
      this.#unindexed = "";
    });
  }

  get(key: string): string | undefined {
    if (++this.#searches > searchesBeforeIndexing) this.#index();
    const line = this.#search(key) ?? this.#lines.get(key);
    if (line === undefined) return undefined;
    const value = line.slice(line.indexOf("\t") + 1);
    return value && line === withChecksum(key, value) ? value : undefined;
  }

  /** Keys and values hold no tab or line break. An empty value deletes. Where writing throws, memory still has them. */
  append(entries: readonly { readonly key: string; readonly value: string }[], beforeWriting: () => void): void {
    // The opening line break ends a line that a killed process left torn.
    let text = "\n";
    for (const { key, value } of entries) text += `${key}\t${withChecksum(key, value)}\n`;
    this.#unindexed += text;
    beforeWriting();
    appendFileSync(this.#tail.path, text);
  }

  /** Reads what any process has appended since the last time, or all of a file that was replaced. */
  refresh(): void {
    const added = this.#tail.read();
    if (added) this.#unindexed += `\n${added}`;
  }

  /** The number of keys with a sound value. */
  count(): number {
    this.refresh();
    this.#index();
    return [...this.#lines.keys()].filter((key) => this.get(key) !== undefined).length;
  }

  #search(key: string): string | undefined {
    const at = this.#unindexed.lastIndexOf(`\n${key}\t`);
    return at === -1 ? undefined : this.#unindexed.slice(at + key.length + 2, this.#unindexed.indexOf("\n", at + 1));
  }

  #index(): void {
    if (!this.#unindexed) return;
    for (const line of this.#unindexed.split("\n")) {
      const tab = line.indexOf("\t");
      if (tab > 0) this.#lines.set(line.slice(0, tab), line.slice(tab + 1));
    }
    this.#unindexed = "";
  }
}

function withChecksum(key: string, value: string): string {
  return `${crc32(key + value).toString(36)}\t${value}`;
}
