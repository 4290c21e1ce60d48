import type { Key } from "../catalog/key.ts";
import type { PlannedEntry, RequiredText, Standing } from "./entry.ts";
import type { RequiredList } from "./RequiredTexts.ts";
import { newRecord } from "./recordOf.ts";
import type { StoredEntries } from "./StoredEntries.ts";

/** `undefined` for a required text that is left out of the plan. */
export type Slot = PlannedEntry | Standing | undefined;

type Test = (standing: Standing) => boolean;
type TextTest = (required: RequiredText) => boolean;

/**
 * A culture's planned entries, in the source's order. Most are fully described by a standing that thousands share. Such
 * an entry becomes an object of its own when it is first asked for, and stays that object. So in code that runs on
 * every save, `where` is cheap and `values` is not.
 */
export class PlannedEntries {
  readonly #required: RequiredList;
  readonly #stored: StoredEntries;
  readonly #slots: Slot[];

  /** There is a slot for each required text. */
  constructor(required: RequiredList, stored: StoredEntries, slots: Slot[]) {
    this.#required = required;
    this.#stored = stored;
    this.#slots = slots;
  }

  get(id: string): PlannedEntry | undefined {
    const index = this.#required.indexes.get(id);
    return index !== undefined && this.#slots[index] ? this.#entryAt(index) : undefined;
  }

  has(id: string): boolean {
    const index = this.#required.indexes.get(id);
    return index !== undefined && this.#slots[index] !== undefined;
  }

  values(): PlannedEntry[] {
    return this.where(() => true);
  }

  /** One for each entry. */
  standings(): Standing[] {
    return this.#slots.filter((slot) => slot !== undefined);
  }

  /** The entries that pass both tests. */
  where(test: Test, textTest?: TextTest): PlannedEntry[] {
    return this.#indexesWhere(test, textTest).map((index) => this.#entryAt(index));
  }

  /** The entries that are keys of a map. */
  among(entries: ReadonlyMap<Standing, unknown>): PlannedEntry[] {
    return this.where((standing) => "id" in standing && entries.has(standing));
  }

  /** As `where`, for a caller that needs no more than the required texts. */
  requiredWhere(test: Test): RequiredText[] {
    return this.#indexesWhere(test).map((index) => this.#required.texts[index] as RequiredText);
  }

  /** The keys in the order that a culture's file should have them. */
  keysInOrder(): Key[] {
    return this.requiredWhere(() => true).map(({ source }) => source.key);
  }

  count(test: Test): number {
    return this.#indexesWhere(test).length;
  }

  some(test: Test): boolean {
    return this.count(test) > 0;
  }

  /** A copy, with these entries in place of those with their ids. Objects that it makes later are its own. */
  with(changed: readonly PlannedEntry[]): PlannedEntries {
    const slots = this.#slots.slice();
    for (const entry of changed) slots[this.#required.indexes.get(entry.id) as number] = entry;
    return new PlannedEntries(this.#required, this.#stored, slots);
  }

  /** A plan of these entries alone. */
  only(entries: readonly PlannedEntry[]): PlannedEntries {
    return new PlannedEntries(this.#required, this.#stored, []).with(entries);
  }

  #indexesWhere(test: Test, textTest?: TextTest): number[] {
    const slots = this.#slots;
    const indexes: number[] = [];
    let last: Slot;
    let passes = false;
    for (let index = 0; index < slots.length; index++) {
      // Long runs of entries share one standing.
      if (slots[index] !== last) {
        last = slots[index];
        passes = last !== undefined && test(last);
      }
      if (passes && (!textTest || textTest(this.#required.texts[index] as RequiredText))) indexes.push(index);
    }
    return indexes;
  }

  #entryAt(index: number): PlannedEntry {
    const slot = this.#slots[index] as PlannedEntry | Standing;
    if ("id" in slot) return slot;
    const required = this.#required.texts[index] as RequiredText;
    const { id, source, sourceHash, form } = required;
    const { state, isDue, record: origin, isUnrecorded, hasNewRecord, isPseudo } = slot;
    const { list } = this.#stored;
    const position = this.#stored.positionOf(id);
    const current = position < 0 ? undefined : list.at(position);
    const record = origin && newRecord(required, list.hashAt(position), origin.author, origin.provider);
    const entry = { id, source, sourceHash, form, current, state, isDue, record, isUnrecorded, hasNewRecord, isPseudo };
    this.#slots[index] = entry;
    return entry;
  }
}
