import type { Entry } from "./entry.ts";
import { hashLength } from "./hashText.ts";
import type { Key } from "./key.ts";
import { column, type PackedEntries, packEntries, rowLength } from "./packEntries.ts";

/**
 * One culture's entries, in the order of its file. A list that starts packed makes an object only for an entry that is
 * asked for, and then always gives that one. Code that runs for every culture on every save should not ask for `all`.
 */
export class EntryList {
  readonly length: number;
  #packed: PackedEntries | undefined;
  #all: readonly Entry[] | undefined;
  readonly #unpacked = new Map<number, Entry>();

  constructor(entries: readonly Entry[] | PackedEntries = []) {
    if ("rows" in entries) this.#packed = entries;
    else this.#all = entries;
    this.length = "rows" in entries ? entries.rows.length / rowLength : entries.length;
  }

  get packed(): PackedEntries {
    this.#packed ??= packEntries(this.all());
    return this.#packed;
  }

  all(): readonly Entry[] {
    this.#all ??= this.keys().map((key, index) => this.#unpacked.get(index) ?? this.#unpack(index, key));
    return this.#all;
  }

  at(index: number): Entry {
    let entry = this.#all?.[index] ?? this.#unpacked.get(index);
    if (!entry) {
      const id = this.#decode(
        this.packed.ids,
        this.#number(index - 1, column.idEnd),
        this.#number(index, column.idEnd),
      );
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
    return (
      this.#all?.[index]?.text ??
      this.#decode(this.packed.texts, this.#number(index - 1, column.fieldsEnd), this.#number(index, column.textEnd))
    );
  }

  hasTextAt(index: number): boolean {
    return this.#number(index, column.textEnd) > this.#number(index - 1, column.fieldsEnd);
  }

  countTexts(): number {
    let count = 0;
    for (let index = 0; index < this.length; index++) if (this.hasTextAt(index)) count++;
    return count;
  }

  /** The hash of the entry's text. */
  hashAt(index: number): string {
    return this.packed.hashes.slice(index * hashLength, (index + 1) * hashLength);
  }

  /** The entry where it is approved, locked, outdated or of its own shape. Few are, so the others need no unpacking. */
  markedAt(index: number): Entry | undefined {
    return this.#number(index, column.isMarked) ? this.at(index) : undefined;
  }

  #unpack(index: number, key: Key): Entry {
    const text = this.textAt(index);
    const line = this.#number(index, column.line) || undefined;
    const [textEnd, fieldsEnd] = [this.#number(index, column.textEnd), this.#number(index, column.fieldsEnd)];
    if (fieldsEnd === textEnd) return { key, text, line };
    return { key, text, line, ...JSON.parse(this.#decode(this.packed.texts, textEnd, fieldsEnd)) };
  }

  #idLines(): string {
    return this.packed.ids.toString("utf16le").slice(0, -1);
  }

  /** 0 for the row before the first. */
  #number(index: number, at: number): number {
    return index < 0 ? 0 : (this.packed.rows[index * rowLength + at] as number);
  }

  #decode(bytes: Buffer, start: number, end: number): string {
    return bytes.toString("utf16le", start * 2, end * 2);
  }
}

/** One list for each different sequence of keys. */
export function withDistinctKeys(lists: readonly EntryList[]): EntryList[] {
  const seen = new Set<string>();
  return lists.filter(({ packed: { idsDigest } }) => !seen.has(idsDigest) && seen.add(idsDigest));
}
