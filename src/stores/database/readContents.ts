import type { Entry } from "../../catalog/entry.ts";
import { keyName } from "../../catalog/key.ts";
import type { Connection } from "./connection.ts";
import type { Contents, Tables } from "./tables/tables.ts";

/**
 * Reads the tables. Where the database takes `Save file` and `Save File` for one key, all cultures get one spelling of
 * it. Keys are not put in lower case, since the ledger knows them as they are spelled.
 */
export async function readContents(connection: Connection, tables: Tables): Promise<Contents> {
  const contents = await tables.read(connection);
  const rowsByKey = new Map<string, number>();
  for (const { key } of [...contents.entries.values()].flat()) {
    rowsByKey.set(keyName(key), (rowsByKey.get(keyName(key)) ?? 0) + 1);
  }
  if (!(await ignoresCase(connection, tables, rowsByKey))) return contents;

  // The spelling with the most rows wins. A fill adds rows under it, so it stays the winner.
  const spellings = new Map<string, string>();
  for (const [key, rows] of rowsByKey) {
    const rival = spellings.get(key.toLowerCase());
    if (rival === undefined || rows > (rowsByKey.get(rival) ?? 0)) spellings.set(key.toLowerCase(), key);
  }
  if (spellings.size === rowsByKey.size) return { ...contents, ignoresCase: true };
  const respell = (entry: Entry): Entry => ({ ...entry, key: [spellings.get(keyName(entry.key).toLowerCase()) ?? ""] });
  const entries = new Map([...contents.entries].map(([culture, ofCulture]) => [culture, ofCulture.map(respell)]));
  return { ...contents, entries, ignoresCase: true };
}

/** SQL Server's and MySQL's usual collations do. It shows when a key is found under a spelling that no row has. */
async function ignoresCase(
  connection: Connection,
  tables: Tables,
  keys: ReadonlyMap<string, unknown>,
): Promise<boolean> {
  for (const key of keys.keys()) {
    // Not `i`, which a Turkish collation pairs with other capitals.
    const respelled = key.replace(/[a-hj-z]/i, (letter) =>
      letter < "a" ? letter.toLowerCase() : letter.toUpperCase(),
    );
    if (!keys.has(respelled)) return tables.finds(connection, respelled);
  }
  return false;
}
