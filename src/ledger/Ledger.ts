import { hash } from "node:crypto";
import type { Key } from "../catalog/key.ts";

/** Who wrote a text, and for which source text. */
export interface LedgerRecord {
  readonly author: "human" | "machine";
  /**
   * Where a machine's text came from: a provider's type, or `memory`, `parent` or `copy`.
   * Version 1 of the ledger did not record it.
   */
  readonly provider?: string;
  readonly sourceHash: string;
  /** The source itself, to show once it has changed. Absent where it is very long, or changed under version 1. */
  readonly sourceText?: string;
  /** The source that an outdated text's key has now, by which the text can follow a rename. */
  readonly laterSourceHash?: string;
  readonly textHash: string;
}

/** Line ends are ignored: git and editors change them, and that must not turn a machine's text into a person's. */
export function hashText(text: string): string {
  return hash("sha256", text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text).slice(0, 12);
}

/** Stands for a source that is not known, but is not the present one. */
export const unknownSourceHash = "e3b0c44298fc";

const longestSourceText = 2_000;

/** What a record keeps of its source text. */
export function sourceTextOf(text: string): string | undefined {
  if (text.length > longestSourceText) return undefined;
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** An entry's records. Nearly every entry has one, which is kept without an array to save memory. */
type Held = LedgerRecord | readonly LedgerRecord[];

type ByCultureAndKey = ReadonlyMap<string, ReadonlyMap<string, Held>>;

export function recordsIn(held: Held | undefined): readonly LedgerRecord[] {
  return held === undefined ? none : "length" in held ? held : [held];
}

/**
 * One catalog's part of the ledger, for reading. An entry has several records after a merge, and while a write is
 * under way. The one whose hash fits the text in the file is the true one.
 */
export interface CatalogLedger {
  readonly keyIsText: boolean;
  /** The records of the present texts. */
  readonly records: ByCultureAndKey;
  /** The records of texts that entries had before, newest first. By them an old text is known when it comes back. */
  readonly earlier: ByCultureAndKey;
  get(culture: string, keyId: string): readonly LedgerRecord[];
  /** An equal id: the very string that the ledger has, if any. Looking that up is several times faster. */
  sharedId(keyId: string): string;
  /** An entry's present records, then its earlier ones. */
  history(culture: string, keyId: string): readonly LedgerRecord[];
}

/** An entry's place in the ledger. */
export interface LedgerPlace {
  readonly catalog: string;
  readonly culture: string;
  readonly keyId: string;
}

/** A change to the ledger, as the planner asks for it. */
export type LedgerChange =
  | { readonly catalog: string; readonly keyIsText: boolean }
  /** The records replace the entry's present ones, which become earlier ones. So do those in `earlier`. */
  | (LedgerPlace & { readonly records: readonly LedgerRecord[]; readonly earlier?: readonly LedgerRecord[] })
  | (LedgerPlace & { readonly isForgotten: true });

const none: readonly LedgerRecord[] = [];
const mostEarlierRecords = 8;

type Records = Map<string, Map<string, Held>>;

interface Line {
  readonly keyId: string;
  /** What follows the key in the file. It is `undefined` from a change of the key's records until the next save. */
  fields: string | undefined;
}

export class EditableCatalogLedger implements CatalogLedger {
  keyIsText = false;
  readonly records: Records = new Map();
  readonly earlier: Records = new Map();
  /** By key. A save formats only those that have changed. */
  readonly lines: Map<string, Line> = new Map();

  sharedId(keyId: string): string {
    return this.lines.get(keyId)?.keyId ?? keyId;
  }

  get(culture: string, keyId: string): readonly LedgerRecord[] {
    return recordsIn(this.records.get(culture)?.get(keyId));
  }

  history(culture: string, keyId: string): readonly LedgerRecord[] {
    const earlier = this.earlier.get(culture)?.get(keyId);
    return earlier ? [...this.get(culture, keyId), ...recordsIn(earlier)] : this.get(culture, keyId);
  }

  /** Replaces an entry's records. Those that it had for other texts become earlier ones, and so do those in `more`. */
  set(culture: string, keyId: string, records: readonly LedgerRecord[], more = none): void {
    const history = [...this.history(culture, keyId), ...more];
    this.#put(this.records, culture, keyId, records);
    this.#put(this.earlier, culture, keyId, none);
    for (const record of history) {
      if (!records.some(({ textHash }) => textHash === record.textHash)) this.addEarlier(culture, keyId, record);
    }
  }

  /** Puts a record beside the entry's present ones. */
  add(culture: string, keyId: string, record: LedgerRecord): void {
    const present = this.get(culture, keyId);
    this.#put(this.records, culture, keyId, present.length > 0 ? present.concat(record) : [record]);
  }

  /** Takes back an `add` whose text was never written. */
  discard(culture: string, keyId: string, record: LedgerRecord): void {
    const records = this.get(culture, keyId);
    const index = records.lastIndexOf(record);
    if (index >= 0) this.#put(this.records, culture, keyId, records.toSpliced(index, 1));
  }

  /** Adds a record that is older than the entry's others, unless it has one for that text, or enough of them. */
  addEarlier(culture: string, keyId: string, record: LedgerRecord): void {
    const known = recordsIn(this.earlier.get(culture)?.get(keyId));
    if (known.length >= mostEarlierRecords || known.some(({ textHash }) => textHash === record.textHash)) return;
    this.#put(this.earlier, culture, keyId, [...known, record]);
  }

  /** Drops all that is known of an entry. */
  forget(culture: string, keyId: string): void {
    this.#put(this.records, culture, keyId, none);
    this.#put(this.earlier, culture, keyId, none);
  }

  #put(all: Records, culture: string, keyId: string, records: readonly LedgerRecord[]): void {
    const line = this.lines.get(keyId);
    if (line) line.fields = undefined;
    else this.lines.set(keyId, { keyId, fields: undefined });
    const ofCulture = all.get(culture);
    const held = records.length === 1 ? (records[0] as LedgerRecord) : records;
    if (records.length === 0) {
      if (ofCulture?.delete(keyId) && ofCulture.size === 0) all.delete(culture);
    } else if (ofCulture) ofCulture.set(keyId, held);
    else all.set(culture, new Map([[keyId, held]]));
  }
}

/** The cultures that have a record, present or earlier. */
export function culturesIn({ records, earlier }: CatalogLedger): Set<string> {
  return new Set([...records.keys(), ...earlier.keys()]);
}

/** The keys that have a record in a culture, present or earlier. */
export function keysIn({ records, earlier }: CatalogLedger, culture: string): Set<string> {
  return new Set([...(records.get(culture)?.keys() ?? []), ...(earlier.get(culture)?.keys() ?? [])]);
}

/** The whole ledger, for reading. */
export interface ReadonlyLedger {
  /** It is empty for a catalog that the ledger does not know. */
  read(catalogId: string): CatalogLedger;
}

const empty: CatalogLedger = new EditableCatalogLedger();

export class Ledger implements ReadonlyLedger {
  readonly catalogs: Map<string, EditableCatalogLedger> = new Map();

  read(catalogId: string): CatalogLedger {
    return this.catalogs.get(catalogId) ?? empty;
  }

  /** A catalog's part, for changing. It is created if need be. */
  of(catalogId: string): EditableCatalogLedger {
    const catalog = this.catalogs.get(catalogId) ?? new EditableCatalogLedger();
    this.catalogs.set(catalogId, catalog);
    return catalog;
  }

  /** Whether a run has recorded anything of this catalog. */
  knows(catalogId: string): boolean {
    const { keyIsText, records, earlier } = this.read(catalogId);
    return keyIsText || records.size > 0 || earlier.size > 0;
  }

  /** Gives a catalog's part to another id, which the ledger does not know yet. */
  move(from: string, to: string): void {
    this.catalogs.set(to, this.of(from));
    this.catalogs.delete(from);
  }

  apply(changes: readonly LedgerChange[]): void {
    for (const change of changes) {
      const catalog = this.of(change.catalog);
      if ("keyIsText" in change) catalog.keyIsText = change.keyIsText;
      else if ("isForgotten" in change) catalog.forget(change.culture, change.keyId);
      else catalog.set(change.culture, change.keyId, change.records, change.earlier);
    }
  }
}

/** The key that a ledger's id stands for. A damaged id stands for none. */
export function keyOfId(keyId: string): Key {
  try {
    return JSON.parse(keyId);
  } catch {
    return [];
  }
}
