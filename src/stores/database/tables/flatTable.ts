import type { Entry } from "../../../catalog/entry.ts";
import { query, textOf } from "../connection.ts";
import { list, lockClause, lockHint, name, type Sql, sql, type Value } from "../sql.ts";
import { addEntry, type KeyText, type Place, type Tables } from "./tables.ts";

export interface Columns {
  readonly key: string;
  readonly culture: string;
  readonly value: string;
  readonly comment?: string;
}

/** Any table with a row for each key and culture. `more` gives other columns to set in each row that is written. */
export function flatTable(
  tableName: string,
  columns: Columns,
  more: (place: Place) => readonly (readonly [string, Value])[] = () => [],
): Tables {
  const [table, key, culture, value] = [name(tableName), name(columns.key), name(columns.culture), name(columns.value)];
  return {
    name: tableName,
    rules: { inherits: false },
    async read(connection) {
      const comment = columns.comment === undefined ? sql`NULL` : name(columns.comment);
      const all = sql`SELECT ${key} AS k, ${culture} AS c, ${value} AS v, ${comment} AS n FROM ${table} ORDER BY ${key}`;
      const entries = new Map<string, Entry[]>();
      for (const { k, c, v, n } of await query(connection, all)) {
        if (k === null) continue;
        // A `char(5)` column pads `de` with spaces.
        addEntry(entries, textOf(c).trimEnd(), { key: [textOf(k)], text: textOf(v), comment: textOf(n) || undefined });
      }
      return { entries };
    },
    finds: async (connection, wanted) =>
      (await query(connection, sql`SELECT 1 AS found FROM ${table} WHERE ${key} = ${wanted}`)).length > 0,
    async lock(connection, place, keys) {
      const rows = sql`SELECT ${key} AS k, ${value} AS v FROM ${table}${lockHint} WHERE ${among(columns, place, keys)}${lockClause}`;
      return (await query(connection, rows)).map(({ k, v }) => ({ key: textOf(k), text: textOf(v) }));
    },
    async insert(connection, place, rows) {
      const others = more(place);
      const names = list([key, culture, value, ...others.map(([column]) => name(column))]);
      const tuples = rows.map(
        (row) => sql`(${list([row.key, place.culture, row.text, ...others.map(([, each]) => each)])})`,
      );
      await query(connection, sql`INSERT INTO ${table} (${names}) VALUES ${list(tuples)}`);
    },
    async update(connection, place, rows) {
      const others = more(place).map(([column, each]) => sql`${name(column)} = ${each}`);
      const settings = list([sql`${value} = ${textByKey(key, rows)}`, ...others]);
      const keys = rows.map((row) => row.key);
      await query(connection, sql`UPDATE ${table} SET ${settings} WHERE ${among(columns, place, keys)}`);
    },
    async rekey(connection, place, from, to) {
      await query(connection, sql`UPDATE ${table} SET ${key} = ${to} WHERE ${among(columns, place, [from])}`);
      return true;
    },
    async remove(connection, place, keys) {
      await query(connection, sql`DELETE FROM ${table} WHERE ${among(columns, place, keys)}`);
    },
  };
}

/** The condition for one culture's rows of these keys. */
export function among(columns: Columns, place: Place, keys: readonly string[]): Sql {
  return sql`${name(columns.culture)} = ${place.culture} AND ${name(columns.key)} IN (${list(keys)})`;
}

/** Gives each row its own text in one statement. */
export function textByKey(key: Sql, rows: readonly KeyText[]): Sql {
  const cases = rows.map((row) => sql`WHEN ${row.key} THEN ${row.text}`);
  return sql`CASE ${key} ${list(cases, " ")} END`;
}
