import type { KeyRules } from "../catalog/byKey.ts";
import { type Catalog, listIn } from "../catalog/catalog.ts";
import type { EntryList } from "../catalog/EntryList.ts";
import type { Entry } from "../catalog/entry.ts";

/** Where a file has each key. Files with the same keys share one. */
interface KeyPositions {
  /** Numbers the source's keys. */
  readonly sourceIndexes: ReadonlyMap<string, number>;
  /** By that number. -1 where the file lacks the key. */
  readonly ofSourceKeys: Int32Array;
  /** The keys that the source lacks, in the file's order. */
  readonly ofOtherKeys: ReadonlyMap<string, number>;
  /** What `positionsOf` has given, by its argument. */
  readonly ofLists: WeakMap<object, Int32Array>;
}

/** What a culture holds now, by the id of its key. Of a repeated key, it has the entry that the runtime takes. */
export class StoredEntries {
  readonly list: EntryList;
  readonly #positions: KeyPositions;

  constructor(list: EntryList, positions: KeyPositions) {
    this.list = list;
    this.#positions = positions;
  }

  get(id: string): Entry | undefined {
    const position = this.positionOf(id);
    return position < 0 ? undefined : this.list.at(position);
  }

  has(id: string): boolean {
    return this.positionOf(id) >= 0;
  }

  hasText(id: string): boolean {
    const position = this.positionOf(id);
    return position >= 0 && this.list.hasTextAt(position);
  }

  /** The entry's index in `list`, or -1. */
  positionOf(id: string): number {
    const { sourceIndexes, ofSourceKeys, ofOtherKeys } = this.#positions;
    const index = sourceIndexes.get(id);
    return index === undefined ? (ofOtherKeys.get(id) ?? -1) : (ofSourceKeys[index] as number);
  }

  /** The position of each of these. It is worked out once for all the files that have the same keys. */
  positionsOf(items: readonly { readonly id: string }[]): Int32Array {
    const positions = this.#positions.ofLists.get(items) ?? new Int32Array(items.map(({ id }) => this.positionOf(id)));
    this.#positions.ofLists.set(items, positions);
    return positions;
  }

  /** The ids of the keys that the source lacks, in the file's order. */
  idsBeyondSource(): string[] {
    return [...this.#positions.ofOtherKeys.keys()];
  }
}

/** Gives a function that finds a culture's stored entries. `sourceIds` are those of the catalog's source texts. */
export function storedEntriesOf(catalog: Catalog, sourceIds: Iterable<string>): (culture: string) => StoredEntries {
  const sourceIndexes = new Map<string, number>();
  for (const id of sourceIds) sourceIndexes.set(id, sourceIndexes.size);
  const byDigest = new Map<string, KeyPositions>();
  return (culture) => {
    const list = listIn(catalog, culture);
    const positions = byDigest.get(list.packed.idsDigest) ?? keyPositions(list, sourceIndexes, catalog.rules);
    byDigest.set(list.packed.idsDigest, positions);
    return new StoredEntries(list, positions);
  };
}

function keyPositions(list: EntryList, sourceIndexes: ReadonlyMap<string, number>, rules: KeyRules): KeyPositions {
  const ofSourceKeys = new Int32Array(sourceIndexes.size).fill(-1);
  const ofOtherKeys = new Map<string, number>();
  list.ids(rules).forEach((id, position) => {
    const index = sourceIndexes.get(id);
    const isRepeated = index === undefined ? ofOtherKeys.has(id) : ofSourceKeys[index] !== -1;
    if (isRepeated && rules.firstWins) return;
    if (index === undefined) ofOtherKeys.set(id, position);
    else ofSourceKeys[index] = position;
  });
  return { sourceIndexes, ofSourceKeys, ofOtherKeys, ofLists: new WeakMap() };
}
