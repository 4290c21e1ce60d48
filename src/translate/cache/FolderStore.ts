import { EventEmitter } from "node:events";
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { KeyvStoreAdapter, StoredData } from "keyv";
import { groupBy } from "../../catalog/groupBy.ts";
import { ensureIgnoredFolder } from "../../files/ensureIgnoredFolder.ts";
import { CacheFile } from "./CacheFile.ts";

/** Part of the path, so that versions with different formats can share a folder. */
const version = "replies-v1";

/** A keyv store. The part of a key before its colon names its file, so a run loads only the languages that it needs. */
export class FolderStore extends EventEmitter implements KeyvStoreAdapter {
  readonly opts: object = {};
  readonly #folder: string;
  readonly #files = new Map<string, CacheFile>();

  constructor(folder: string) {
    super();
    this.#folder = folder;
  }

  async getMany<Value>(keys: string[]): Promise<StoredData<Value | undefined>[]> {
    for (const name of new Set(keys.map(fileOfKey))) this.#file(name).refresh();
    return keys.map((key) => this.#file(fileOfKey(key)).get(key)) as StoredData<Value>[];
  }

  async setMany(entries: { key: string; value: string }[]): Promise<void> {
    for (const [name, group] of groupBy(entries, ({ key }) => fileOfKey(key))) {
      // The folder may be deleted at any time, so it is made before every write.
      this.#file(name).append(group, () => {
        ensureIgnoredFolder(this.#folder);
        mkdirSync(join(this.#folder, version), { recursive: true });
      });
    }
  }

  async get<Value>(key: string): Promise<StoredData<Value> | undefined> {
    return (await this.getMany<Value>([key]))[0] as StoredData<Value> | undefined;
  }

  set(key: string, value: string): Promise<void> {
    return this.setMany([{ key, value }]);
  }

  async delete(key: string): Promise<boolean> {
    if ((await this.get(key)) === undefined) return false;
    await this.set(key, "");
    return true;
  }

  async clear(): Promise<void> {
    for (const name of this.fileNames()) this.remove(name);
  }

  hasFile(name: string): boolean {
    // One that could not be written may still be in memory.
    return this.#files.has(name) || existsSync(this.#pathOf(name));
  }

  fileNames(): string[] {
    const folder = join(this.#folder, version);
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names.filter((name) => name.endsWith(".tsv")).map((name) => name.slice(0, -".tsv".length));
  }

  count(name: string): number {
    return new CacheFile(this.#pathOf(name)).count();
  }

  /** Returns how many replies it held. One that cannot be read is removed all the same. */
  remove(name: string): number {
    let count = 0;
    try {
      count = this.count(name);
    } catch {
      // Removing it is the cure.
    }
    this.#files.delete(name);
    rmSync(this.#pathOf(name), { recursive: true, force: true, maxRetries: 3 });
    return count;
  }

  #pathOf(name: string): string {
    return join(this.#folder, version, `${name.replace(/[^\w.-]/g, "_")}.tsv`);
  }

  #file(name: string): CacheFile {
    let file = this.#files.get(name);
    if (!file) {
      file = new CacheFile(this.#pathOf(name));
      this.#files.set(name, file);
    }
    return file;
  }
}

export function fileOfKey(key: string): string {
  return key.slice(0, key.indexOf(":"));
}
