import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import type { IndexFile } from "./IndexFile.ts";

interface Item {
  /** The file or catalog that it is about. */
  readonly owner: string;
  readonly value: unknown;
}

/** Items are spread over this many files. A small change then rewrites little, and a large project needs few files. */
const partCount = 16;

/**
 * What runs have worked out about a project's catalogs, for later runs. Values are plain data. Each must say itself
 * when it no longer holds, by stamps or by hashes, since the index knows nothing of what it keeps.
 */
export class ProjectIndex {
  readonly #fileOf: ((part: number) => IndexFile) | undefined;
  /** What is on disk, for the parts that have been read. */
  readonly #parts = new Map<number, Map<string, Item>>();
  readonly #unsaved = new Map<string, Item>();
  readonly #shrunkParts = new Set<number>();
  #owners: ReadonlySet<string> = new Set();

  /** Without files, it lasts only as long as the process. */
  constructor(fileOf?: (part: number) => IndexFile) {
    this.#fileOf = fileOf;
  }

  get<Value>(id: string): Value | undefined {
    return (this.#unsaved.get(id) ?? this.#part(partOf(id)).get(id))?.value as Value | undefined;
  }

  set(id: string, owner: string, value: unknown): void {
    if (this.get(id) === value) return;
    this.#unsaved.set(id, { owner, value });
    // Otherwise a daemon would hold both versions.
    if (this.#part(partOf(id)).delete(id)) this.#shrunkParts.add(partOf(id));
  }

  /** Drops what is about anything else: files that are gone, and those that are no catalogs and so may hold secrets. */
  keepOnly(owners: ReadonlySet<string>): void {
    this.#owners = owners;
    for (const [id, { owner }] of this.#unsaved) if (!owners.has(owner)) this.#unsaved.delete(id);
    for (const [number, items] of this.#parts) {
      for (const [id, { owner }] of items) if (!owners.has(owner) && items.delete(id)) this.#shrunkParts.add(number);
    }
  }

  /** Writes the parts that have changed, with nothing but what `keepOnly` last allowed. */
  save(): void {
    if (this.#owners.size === 0) return;
    this.keepOnly(this.#owners);
    const changed = new Set(this.#shrunkParts);
    for (const [id, item] of this.#unsaved) {
      this.#part(partOf(id)).set(id, item);
      changed.add(partOf(id));
    }
    for (const number of changed) this.#fileOf?.(number).write(serialize(this.#part(number)));
    this.#unsaved.clear();
    this.#shrunkParts.clear();
  }

  #part(number: number): Map<string, Item> {
    let items = this.#parts.get(number);
    if (!items) {
      const bytes = this.#fileOf?.(number).read();
      items = (bytes ? deserialize(bytes) : new Map()) as Map<string, Item>;
      this.#parts.set(number, items);
    }
    return items;
  }
}

function partOf(id: string): number {
  return crc32(id) % partCount;
}
