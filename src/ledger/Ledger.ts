import type { Key } from "../catalog/key.ts";
import { LedgerLine, noRecords } from "./LedgerLine.ts";
import { type LedgerRecord, saysTheSame } from "./record.ts";

/**
 * One catalog's part of the ledger, for reading. An entry has several records after a merge, and while a write is
 * under way. The one whose hash fits the text in the file is the true one.
 */
export interface CatalogLedger {
  readonly keyIsText: boolean;
  /** By key. */
  readonly lines: ReadonlyMap<string, Pick<LedgerLine, "present" | "earlier" | "cultures" | "hash">>;
  /** An entry's present records. */
  get(culture: string, keyId: string): readonly LedgerRecord[];
  /** An entry's present records, then its earlier ones. By those an old text is known when it comes back. */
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

export class EditableCatalogLedger implements CatalogLedger {
  keyIsText = false;
  readonly lines: Map<string, LedgerLine> = new Map();

  get(culture: string, keyId: string): readonly LedgerRecord[] {
    return this.lines.get(keyId)?.present(culture) ?? noRecords;
  }

  history(culture: string, keyId: string): readonly LedgerRecord[] {
    const line = this.lines.get(keyId);
    if (!line) return noRecords;
    const earlier = line.earlier(culture);
    return earlier.length > 0 ? [...line.present(culture), ...earlier] : line.present(culture);
  }

  /** Replaces an entry's records. Those that it had for other texts become earlier ones, and so do those in `more`. */
  set(culture: string, keyId: string, records: readonly LedgerRecord[], more = noRecords): void {
    const isReplaced = (record: LedgerRecord): boolean => !records.some(({ textHash }) => textHash === record.textHash);
    this.#lineOf(keyId).set(culture, records, [...this.history(culture, keyId), ...more].filter(isReplaced));
  }

  /** Puts a record beside the entry's present ones. Returns false where one of those says the same already. */
  add(culture: string, keyId: string, record: LedgerRecord): boolean {
    const line = this.#lineOf(keyId);
    const present = line.present(culture);
    if (present.some((each) => saysTheSame(each, record))) return false;
    line.set(culture, present.concat(record), line.earlier(culture));
    return true;
  }

  /** Takes back an `add` whose text was never written. */
  discard(culture: string, keyId: string, record: LedgerRecord): void {
    const line = this.#lineOf(keyId);
    const others = line.present(culture).filter((each) => !saysTheSame(each, record));
    line.set(culture, others, line.earlier(culture));
  }

  /** Drops all that is known of an entry. */
  forget(culture: string, keyId: string): void {
    this.lines.get(keyId)?.set(culture, noRecords, noRecords);
  }

  #lineOf(keyId: string): LedgerLine {
    let line = this.lines.get(keyId);
    if (!line) {
      line = new LedgerLine();
      this.lines.set(keyId, line);
    }
    return line;
  }
}

/** Whether any entry has a present record. */
export function hasRecords({ lines }: CatalogLedger): boolean {
  for (const line of lines.values()) {
    for (const culture of line.cultures()) if (line.present(culture).length > 0) return true;
  }
  return false;
}

/** The cultures that have a present record. */
export function recordedCultures(ledger: CatalogLedger): Set<string> {
  return culturesWhere(ledger, (culture, keyId) => ledger.get(culture, keyId).length > 0);
}

/** The cultures that have a record, present or earlier. */
export function culturesIn(ledger: CatalogLedger): Set<string> {
  return culturesWhere(ledger, (culture, keyId) => ledger.history(culture, keyId).length > 0);
}

function culturesWhere({ lines }: CatalogLedger, test: (culture: string, keyId: string) => boolean): Set<string> {
  const cultures = new Set<string>();
  for (const [keyId, line] of lines) {
    for (const culture of line.cultures()) if (!cultures.has(culture) && test(culture, keyId)) cultures.add(culture);
  }
  return cultures;
}

/** The cultures in which one key may have records. */
export function culturesOfKey({ lines }: CatalogLedger, keyId: string): string[] {
  return [...new Set(lines.get(keyId)?.cultures())];
}

/** The keys that have a present record in a culture, and then those that have only earlier ones. */
export function keysIn({ lines }: CatalogLedger, culture: string): string[] {
  const present: string[] = [];
  const earlier: string[] = [];
  for (const [keyId, line] of lines) {
    if (line.present(culture).length > 0) present.push(keyId);
    else if (line.earlier(culture).length > 0) earlier.push(keyId);
  }
  return present.concat(earlier);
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
    const catalog = this.read(catalogId);
    return catalog.keyIsText || hasRecords(catalog) || culturesIn(catalog).size > 0;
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
