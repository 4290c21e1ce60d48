import type { Entry } from "../../../catalog/entry.ts";
import { isTrue, query, type Row, textOf } from "../connection.ts";
import { list, lockClause, lockHint, name, sql } from "../sql.ts";
import { among, flatTable } from "./flatTable.ts";
import { addEntry, type Tables } from "./tables.ts";

const columns = { key: "Key", culture: "CultureID", value: "Value" };
const selected = sql`${name("Key")} AS k, ${name("CultureID")} AS c, ${name("Value")} AS v, ${name("Comment")} AS n, ${name("IsActive")} AS a`;
const standInComment = "Created by XLocalizer";

/** XLocalizer.DB. It shows a text whether or not it `IsActive`: that means approved, and its own new rows are not. */
export function xlocalizer(tableName = "XDbResources"): Tables {
  const table = name(tableName);
  const cultures = name(tableName.replace(/[^.]*$/, "XDbCultures"));
  const cultureColumns = list(["ID", "EnglishName", "IsActive", "IsDefault"].map(name));
  const rows = flatTable(tableName, columns, ({ isHuman }) => [["IsActive", isHuman]]);
  return {
    ...rows,
    rules: { inherits: false, keyIsText: true, usualSyntax: "dotnet" },
    async read(connection) {
      const listed = await query(connection, sql`SELECT ${cultureColumns} FROM ${cultures}`);
      const idsWhere = (test: (row: Row) => boolean): string[] => listed.filter(test).map((row) => textOf(row.ID));
      const [sourceCulture] = idsWhere((row) => isTrue(row.IsDefault));
      const entries = new Map<string, Entry[]>();
      for (const row of await query(connection, sql`SELECT ${selected} FROM ${table} ORDER BY ${name("ID")}`)) {
        addEntry(entries, textOf(row.c), { key: [textOf(row.k)], text: textIn(row), approved: isTrue(row.a) });
      }
      const [active, inactive] = [idsWhere((row) => isTrue(row.IsActive)), idsWhere((row) => !isTrue(row.IsActive))];
      return { entries, sourceCulture, active, inactive };
    },
    async prepare(connection, { culture }) {
      const known = await query(connection, sql`SELECT 1 AS found FROM ${cultures} WHERE ${name("ID")} = ${culture}`);
      if (known.length > 0) return;
      // Switched off, so that an administrator decides when the application offers it.
      const englishName = new Intl.DisplayNames("en", { type: "language" }).of(culture.replaceAll("_", "-")) ?? culture;
      await query(
        connection,
        sql`INSERT INTO ${cultures} (${cultureColumns}) VALUES (${list([culture, englishName, false, false])})`,
      );
    },
    async lock(connection, place, keys) {
      const held = sql`SELECT ${selected} FROM ${table}${lockHint} WHERE ${among(columns, place, keys)}${lockClause}`;
      return (await query(connection, held)).map((row) => ({ key: textOf(row.k), text: textIn(row) }));
    },
    async update(connection, place, changed) {
      await rows.update(connection, place, changed);
      // Or a translation that equals its key would still read as a stand-in.
      const keys = changed.map((row) => row.key);
      const standIns = sql`${among(columns, place, keys)} AND ${name("Comment")} = ${standInComment}`;
      await query(
        connection,
        sql`UPDATE ${table} SET ${name("Comment")} = ${"Translated by locsync"} WHERE ${standIns}`,
      );
    },
  };
}

/** With AutoAddKeys and without AutoTranslate, XLocalizer stores the key in place of a translation. */
function textIn({ k, v, n, a }: Row): string {
  return textOf(v) === textOf(k) && textOf(n) === standInComment && !isTrue(a) ? "" : textOf(v);
}
