import { hashNumber, hashText } from "../catalog/hashText.ts";
import { packedHashLength, packHash, unpackHash } from "./ledgerSyntax.ts";
import type { LedgerRecord, Origin } from "./record.ts";

/** The records of one key that differ only in culture and text. */
export interface RecordGroup extends Origin {
  readonly isEarlier: boolean;
  /** Where each culture's texts are in `packedHashes`, counted in hashes. Groups with the same cultures share it. */
  readonly positions: ReadonlyMap<string, readonly number[]>;
  readonly packedHashes: string;
}

/** The records of one key in one culture. */
interface EntryRecords {
  readonly present: readonly LedgerRecord[];
  readonly earlier: readonly LedgerRecord[];
}

export const noRecords: readonly LedgerRecord[] = [];
const mostEarlierRecords = 8;

/**
 * One key's records in every culture. They stay grouped as in the file, which takes a twentieth of the memory of an
 * object for each.
 */
export class LedgerLine {
  /** What follows the key in the file. It is `undefined` from a change until the next save. */
  fields: string | undefined;
  readonly #groups: readonly RecordGroup[];
  #hash: number | undefined;
  /** By culture. They take the place of what the groups say. */
  #changes: Map<string, EntryRecords> | undefined;

  constructor(groups: readonly RecordGroup[] = [], fields?: string) {
    this.#groups = groups;
    this.fields = fields;
  }

  /** Equal for lines that say the same. It is NaN, which equals nothing, from a change until the next save. */
  hash(): number {
    if (this.fields === undefined) return Number.NaN;
    this.#hash ??= hashNumber(hashText(this.fields));
    return this.#hash;
  }

  present(culture: string): readonly LedgerRecord[] {
    return this.#changes?.get(culture)?.present ?? this.#inGroups(culture, false);
  }

  /** The records of texts that the entry had before, newest first. */
  earlier(culture: string): readonly LedgerRecord[] {
    return this.#changes?.get(culture)?.earlier ?? newestOfEachText(this.#inGroups(culture, true));
  }

  /** The cultures that have a record, or had one before a change. One may come several times. */
  *cultures(): Generator<string> {
    for (const { positions } of this.#groups) yield* positions.keys();
    if (this.#changes) yield* this.#changes.keys();
  }

  /**
   * Calls `visit` for every record. `age` is 0 for a present one, 1 for an entry's newest earlier one, and so on.
   * The records of one culture come in their order, but the cultures in none.
   */
  forEach(visit: (culture: string, origin: Origin, packedHash: string, age: number) => void): void {
    // Most cultures have only present records, and unchanged ones. For those no object need be made.
    const others = new Set(this.#changes?.keys());
    for (const { isEarlier, positions } of this.#groups) {
      if (isEarlier) for (const culture of positions.keys()) others.add(culture);
    }
    for (const group of this.#groups) {
      group.positions.forEach((positions, culture) => {
        if (!others.has(culture)) for (const position of positions) visit(culture, group, hashIn(group, position), 0);
      });
    }
    for (const culture of others) {
      for (const record of this.present(culture)) visit(culture, record, packHash(record.textHash), 0);
      this.earlier(culture).forEach(
        (record, index) => void visit(culture, record, packHash(record.textHash), index + 1),
      );
    }
  }

  set(culture: string, present: readonly LedgerRecord[], earlier: readonly LedgerRecord[]): void {
    this.#changes ??= new Map();
    this.#changes.set(culture, { present, earlier: newestOfEachText(earlier) });
    this.fields = undefined;
  }

  /** Takes in the records of another line of the same key, as a merge leaves them. */
  merge(other: LedgerLine): void {
    for (const culture of new Set(other.cultures())) {
      const present = [...this.present(culture), ...other.present(culture)];
      this.set(culture, present, [...this.earlier(culture), ...other.earlier(culture)]);
    }
  }

  #inGroups(culture: string, isEarlier: boolean): readonly LedgerRecord[] {
    let records: LedgerRecord[] | undefined;
    for (const group of this.#groups) {
      const positions = group.isEarlier === isEarlier ? group.positions.get(culture) : undefined;
      if (!positions) continue;
      const { author, provider, sourceHash, sourceText, laterSourceHash } = group;
      for (const position of positions) {
        const textHash = unpackHash(hashIn(group, position));
        const record = { author, provider, sourceHash, sourceText, laterSourceHash, textHash };
        if (records) records.push(record);
        else records = [record];
      }
    }
    return records ?? noRecords;
  }
}

function hashIn({ packedHashes }: RecordGroup, position: number): string {
  return packedHashes.slice(position * packedHashLength, (position + 1) * packedHashLength);
}

function newestOfEachText(records: readonly LedgerRecord[]): readonly LedgerRecord[] {
  if (records.length < 2) return records;
  const isNewest = ({ textHash }: LedgerRecord, index: number): boolean =>
    records.findIndex((each) => each.textHash === textHash) === index;
  return records.filter(isNewest).slice(0, mostEarlierRecords);
}
