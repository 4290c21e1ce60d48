import { isDeepStrictEqual } from "node:util";
import type { EntryList } from "../catalog/EntryList.ts";
import { hashLimit } from "../catalog/hashText.ts";
import type { MessageRules } from "../messages/message.ts";
import type { Standing } from "./entry.ts";

/**
 * What a plan found in one culture, as plain data. An entry's standing follows from its source, its line of the ledger,
 * its text and the culture's rules. It is kept under hashes of those, so it is true for any later plan that meets them.
 */
export interface FoundStandings {
  /** The culture's rules, as JSON. */
  readonly rules: string;
  /** For each required text, a hash of it and of its line of the ledger. */
  readonly stamps: Float64Array;
  /** For each required text, the hash and the marks of the culture's text. */
  readonly texts: Float64Array;
  /** For each required text, its standing's index in `distinct`, plus 1. It is 0 where none is kept. */
  readonly codes: Uint16Array;
  readonly distinct: readonly Standing[];
}

/** Cultures share their stamps, and so these. */
const indexesOfStamps = new WeakMap<Float64Array, ReadonlyMap<number, number>>();

/** Gives a culture's entries the standings that an earlier plan found for them, and collects them for a later one. */
export class Standings {
  readonly #earlier: FoundStandings | undefined;
  readonly #now: FoundStandings & { readonly distinct: Standing[] };
  readonly #list: EntryList;
  /** How far the last entry that was recalled has moved since the earlier plan. The next has likely moved as far. */
  #shift = 0;

  constructor(rules: MessageRules, stamps: Float64Array, list: EntryList, earlier: FoundStandings | undefined) {
    const json = JSON.stringify(rules);
    this.#earlier = earlier?.rules === json ? earlier : undefined;
    this.#list = list;
    this.#now = {
      rules: json,
      stamps,
      texts: new Float64Array(stamps.length),
      codes: new Uint16Array(stamps.length),
      distinct: [...(this.#earlier?.distinct ?? [])],
    };
  }

  /** The standing of the required text at `index`, if nothing about it has changed. Its entry is at `position` in the list. */
  recall(index: number, position: number): Standing | undefined {
    const earlier = this.#earlier;
    const stamp = this.#now.stamps[index] as number;
    if (!earlier || Number.isNaN(stamp)) return undefined;
    const before = earlier.stamps[index - this.#shift] === stamp ? index - this.#shift : indexOf(stamp, earlier.stamps);
    if (before === undefined) return undefined;
    this.#shift = index - before;
    const code = earlier.codes[before] as number;
    const text = this.#textAt(position);
    if (code === 0 || earlier.texts[before] !== text) return undefined;
    this.#now.texts[index] = text;
    this.#now.codes[index] = code;
    return earlier.distinct[code - 1];
  }

  /** Keeps a standing that says all about its entry, and returns the one object that all equal ones share. */
  keep(index: number, position: number, standing: Standing): Standing {
    const { texts, codes, distinct } = this.#now;
    let at = distinct.findIndex((each) => isSameStanding(each, standing));
    if (at < 0) {
      const { state, isDue, record, isUnrecorded, hasNewRecord, isPseudo } = standing;
      const origin = record && { author: record.author, provider: record.provider };
      at = distinct.push({ state, isDue, record: origin, isUnrecorded, hasNewRecord, isPseudo }) - 1;
    }
    texts[index] = this.#textAt(position);
    codes[index] = at + 1;
    return distinct[at] as Standing;
  }

  /** It is the earlier object where nothing has changed, and absent where there is nothing to keep. */
  found(): FoundStandings | undefined {
    if (this.#now.distinct.length === 0) return undefined;
    return isDeepStrictEqual(this.#now, this.#earlier) ? this.#earlier : this.#now;
  }

  #textAt(position: number): number {
    return this.#list.marksAt(position) * hashLimit + this.#list.hashNumberAt(position);
  }
}

function indexOf(stamp: number, stamps: Float64Array): number | undefined {
  let indexes = indexesOfStamps.get(stamps);
  if (!indexes) {
    indexes = new Map(Array.from(stamps, (each, index) => [each, index]));
    indexesOfStamps.set(stamps, indexes);
  }
  return indexes.get(stamp);
}

function isSameStanding(a: Standing, b: Standing): boolean {
  return (
    a.state === b.state &&
    a.isDue === b.isDue &&
    a.record?.author === b.record?.author &&
    a.record?.provider === b.record?.provider &&
    a.isUnrecorded === b.isUnrecorded &&
    a.hasNewRecord === b.hasNewRecord &&
    a.isPseudo === b.isPseudo
  );
}
