import { hash } from "node:crypto";

/** Who wrote a text, and for which source text. */
export interface LedgerRecord {
  readonly author: "human" | "machine";
  readonly sourceHash: string;
  readonly textHash: string;
}

/** Line ends are ignored: git and editors change them, and that must not turn a machine's text into a person's. */
export function hashText(text: string): string {
  return hash("sha256", text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text).slice(0, 12);
}

/**
 * One catalog's part of the ledger, for reading. An entry has several records after a merge, and while a write is
 * under way. The one whose hash fits the text in the file is the true one.
 */
export interface CatalogLedger {
  readonly keyIsText: boolean;
  /** By culture, then by key. */
  readonly records: ReadonlyMap<string, ReadonlyMap<string, readonly LedgerRecord[]>>;
  get(culture: string, keyId: string): readonly LedgerRecord[];
}

/** A change to the ledger, as the planner asks for it. */
export type LedgerChange =
  | { readonly catalog: string; readonly keyIsText: boolean }
  | {
      readonly catalog: string;
      readonly culture: string;
      readonly keyId: string;
      /** They replace the entry's records. */
      readonly records: readonly LedgerRecord[];
    };

const none: readonly LedgerRecord[] = [];

export class EditableCatalogLedger implements CatalogLedger {
  keyIsText = false;
  readonly records: Map<string, Map<string, readonly LedgerRecord[]>> = new Map();

  get(culture: string, keyId: string): readonly LedgerRecord[] {
    return this.records.get(culture)?.get(keyId) ?? none;
  }

  set(culture: string, keyId: string, records: readonly LedgerRecord[]): void {
    const ofCulture = this.records.get(culture) ?? new Map<string, readonly LedgerRecord[]>();
    if (records.length > 0) ofCulture.set(keyId, records);
    else ofCulture.delete(keyId);
    if (ofCulture.size > 0) this.records.set(culture, ofCulture);
    else this.records.delete(culture);
  }

  add(culture: string, keyId: string, record: LedgerRecord): void {
    const ofCulture = this.records.get(culture);
    if (ofCulture) ofCulture.set(keyId, ofCulture.get(keyId)?.concat(record) ?? [record]);
    else this.set(culture, keyId, [record]);
  }
}

const empty: CatalogLedger = new EditableCatalogLedger();

export class Ledger {
  readonly catalogs: Map<string, EditableCatalogLedger> = new Map();

  /** A catalog's part, for reading. It is empty for a catalog that the ledger does not know. */
  read(catalogId: string): CatalogLedger {
    return this.catalogs.get(catalogId) ?? empty;
  }

  /** A catalog's part, for changing. It is created if need be. */
  of(catalogId: string): EditableCatalogLedger {
    const catalog = this.catalogs.get(catalogId) ?? new EditableCatalogLedger();
    this.catalogs.set(catalogId, catalog);
    return catalog;
  }

  apply(changes: readonly LedgerChange[]): void {
    for (const change of changes) {
      const catalog = this.of(change.catalog);
      if ("keyIsText" in change) catalog.keyIsText = change.keyIsText;
      else catalog.set(change.culture, change.keyId, change.records);
    }
  }
}
