import { hash } from "node:crypto";

/** Who wrote a text, and for which source text. */
export interface LedgerRecord {
  readonly author: "human" | "machine";
  readonly sourceHash: string;
  readonly textHash: string;
  /** The text that was last found to have that hash, so that a daemon's next plan need not hash it. It is not stored. */
  text?: string | undefined;
}

/** Git and editors change line ends, and that must not turn a machine's text into a person's. */
export function hashText(text: string): string {
  return hash("sha256", text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text).slice(0, 12);
}

const none: readonly LedgerRecord[] = [];

/**
 * One catalog's part of the ledger. An entry has several records after a merge, and while a write is under way:
 * the one whose hash fits the text in the file is the true one.
 */
export class CatalogLedger {
  keyIsText = false;
  /** By culture, then by key. */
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

export class Ledger {
  readonly catalogs: Map<string, CatalogLedger> = new Map();

  of(catalogId: string): CatalogLedger {
    const catalog = this.catalogs.get(catalogId) ?? new CatalogLedger();
    this.catalogs.set(catalogId, catalog);
    return catalog;
  }
}
