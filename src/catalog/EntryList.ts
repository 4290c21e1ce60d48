import type { Entry } from "./entry.ts";
import { hashLength } from "./hashText.ts";
import type { Key } from "./key.ts";
import { type Block, column, mark, type PackedEntries, packEntries, rowLength } from "./packEntries.ts";

const hashBytes = hashLength / 2;

/**
 * One culture's entries, in the order of its file. It makes an object only for an entry that is asked for, and then
 * always gives that one. Code that runs for every culture on every save should not ask for `all`.
 */
export class EntryList {
  readonly packed: PackedEntries;
  readonly length: number;
  #all: readonly Entry[] | undefined;
  readonly #unpacked = new Map<number, Entry>();
  /** The block that was used last, by its number, and the indexes of the entries that it spans. */
  #block = -1;
  #start = 0;
  #end = 0;

  constructor(entries: readonly Entry[] | PackedEntries = []) {
    this.packed = "blocks" in entries ? entries : packEntries(entries);
    this.#all = "blocks" in entries ? undefined : entries;
    this.length = this.packed.lines.length;
  }

  all(): readonly Entry[] {
    this.#all ??= this.keys().map((key, index) => this.#unpacked.get(index) ?? this.#unpack(index, key));
    return this.#all;
  }

  at(index: number): Entry {
    let entry = this.#all?.[index] ?? this.#unpacked.get(index);
    if (!entry) {
      const id = decode(this.#blockOf(index).ids, this.#before(index, column.idEnd), this.#of(index, column.idEnd));
      entry = this.#unpack(index, JSON.parse(id));
      this.#unpacked.set(index, entry);
    }
    return entry;
  }

  keys(): Key[] {
    return this.#all?.map(({ key }) => key) ?? JSON.parse(`[${this.#idLines().replaceAll("\n", ",")}]`);
  }

  /** As `idOf` gives them. */
  ids({ ignoresCase }: { readonly ignoresCase?: boolean }): string[] {
    if (this.length === 0) return [];
    return (ignoresCase ? this.#idLines().toLowerCase() : this.#idLines()).split("\n");
  }

  textAt(index: number): string {
    return this.#all || this.marksAt(index) & mark.hasHalfCharacter ? this.at(index).text : this.#packedText(index);
  }

  hasTextAt(index: number): boolean {
    return this.#of(index, column.textEnd) > this.#before(index, column.fieldsEnd);
  }

  countTexts(): number {
    let count = 0;
    for (let index = 0; index < this.length; index++) if (this.hasTextAt(index)) count++;
    return count;
  }

  /** The hash of the entry's text. */
  hashAt(index: number): string {
    const { hashes } = this.#blockOf(index);
    const offset = (index - this.#start) * hashBytes;
    return hashes.toString("hex", offset, offset + hashBytes);
  }

  /** The same as a number, which is much quicker to get. */
  hashNumberAt(index: number): number {
    const { hashes } = this.#blockOf(index);
    return hashes.readUIntBE((index - this.#start) * hashBytes, hashBytes);
  }

  /** The bits of `mark`, which say whether the entry is approved, locked, outdated and so on. */
  marksAt(index: number): number {
    return this.#of(index, column.marks);
  }

  /** The entry, where it has any such mark. */
  markedAt(index: number): Entry | undefined {
    return this.marksAt(index) === 0 ? undefined : this.at(index);
  }

  #unpack(index: number, key: Key): Entry {
    const text = this.#packedText(index);
    const line = this.packed.lines[index] || undefined;
    const textEnd = this.#of(index, column.textEnd);
    const fieldsEnd = this.#of(index, column.fieldsEnd);
    if (fieldsEnd === textEnd) return { key, text, line };
    return { key, text, line, ...JSON.parse(decode(this.#blockOf(index).texts, textEnd, fieldsEnd)) };
  }

  #packedText(index: number): string {
    return decode(this.#blockOf(index).texts, this.#before(index, column.fieldsEnd), this.#of(index, column.textEnd));
  }

  #idLines(): string {
    return this.packed.blocks
      .map(({ ids }) => ids.toString())
      .join("")
      .slice(0, -1);
  }

  /** A number of the entry's row. */
  #of(index: number, at: number): number {
    return this.#blockOf(index).rows[(index - this.#start + 1) * rowLength + at] as number;
  }

  /** A number of the row before it. */
  #before(index: number, at: number): number {
    return this.#blockOf(index).rows[(index - this.#start) * rowLength + at] as number;
  }

  /** Entries are mostly asked for in order, so this goes on from the last block. */
  #blockOf(index: number): Block {
    const { blocks } = this.packed;
    if (index < this.#start) [this.#block, this.#start, this.#end] = [-1, 0, 0];
    while (index >= this.#end) {
      this.#start = this.#end;
      this.#end += (blocks[++this.#block] as Block).hashes.length / hashBytes;
    }
    return blocks[this.#block] as Block;
  }
}

function decode(bytes: Buffer, start: number, end: number): string {
  return bytes.toString("utf8", start, end);
}

/** One list for each different sequence of keys. */
export function withDistinctKeys(lists: readonly EntryList[]): EntryList[] {
  const seen = new Set<string>();
  return lists.filter(({ packed: { idsDigest } }) => !seen.has(idsDigest) && seen.add(idsDigest));
}
