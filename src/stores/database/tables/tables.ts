import type { CatalogRules } from "../../../catalog/catalog.ts";
import type { Entry } from "../../../catalog/entry.ts";
import type { Connection } from "../connection.ts";

/** How one system keeps its texts in a database. Cultures are spelled as the database spells them. */
export interface Tables {
  /** The table that names the catalog. */
  readonly name: string;
  readonly rules: CatalogRules;
  read(connection: Connection): Promise<Contents>;
  /** Whether the database finds any row under this key, as the collation of its column decides. */
  finds(connection: Connection, key: string): Promise<boolean>;
  /** Whatever must exist before these keys get texts in a culture. */
  prepare?(connection: Connection, place: Place, keys: readonly string[]): Promise<void>;
  /** The rows that the database takes for these keys, held until the transaction ends. */
  lock(connection: Connection, place: Place, keys: readonly string[]): Promise<readonly KeyText[]>;
  insert(connection: Connection, place: Place, rows: readonly KeyText[]): Promise<void>;
  update(connection: Connection, place: Place, rows: readonly KeyText[]): Promise<void>;
  /** Gives a row another key, so that it keeps its id, comment and other columns. False where it cannot. */
  rekey(connection: Connection, place: Place, from: string, to: string): Promise<boolean>;
  remove(connection: Connection, place: Place, keys: readonly string[]): Promise<void>;
}

export interface Contents {
  /** By culture; `""` is the invariant one. */
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  /** The cultures that the application has switched on, where it keeps a list, and those that it has not. */
  readonly active?: readonly string[];
  readonly inactive?: readonly string[];
  readonly sourceCulture?: string;
  /** Keys that differ only in letter case are one key to the database, and so to the application. */
  readonly ignoresCase?: boolean;
}

export interface Place {
  readonly culture: string;
  /** Where `culture` is the invariant one: the source culture, whose texts are shown in place of the invariant ones. */
  readonly shadowedBy?: string;
  readonly isSource: boolean;
  readonly isHuman: boolean;
  readonly ignoresCase?: boolean;
}

export interface KeyText {
  readonly key: string;
  readonly text: string;
}

export function addEntry(entries: Map<string, Entry[]>, culture: string, entry: Entry): void {
  const own = entries.get(culture);
  if (own) own.push(entry);
  else entries.set(culture, [entry]);
}
