import type { Entry } from "../../../catalog/entry.ts";
import { type Connection, query, textOf } from "../connection.ts";
import { list, lockClause, lockHint, name, type Sql, sql, utcNow } from "../sql.ts";
import { textByKey } from "./flatTable.ts";
import { addEntry, type KeyText, type Place, type Tables } from "./tables.ts";

const [id, resourceId, language, value] = [name("Id"), name("ResourceId"), name("Language"), name("Value")];
const [resourceKey, modified] = [name("ResourceKey"), name("ModificationDate")];

/** DbLocalizationProvider: a row for each key, and one for each of its texts. */
export function dbLocalizationProvider(tableName = "LocalizationResources"): Tables {
  const resources = name(tableName);
  const translations = name(tableName.replace(/[^.]*$/, "LocalizationResourceTranslations"));
  const selected = sql`r.${resourceKey} AS k, t.${language} AS c, t.${value} AS v, r.${name("Notes")} AS n`;
  const hasKey = (keys: readonly string[]): Sql => sql`${resourceKey} IN (${list(keys)})`;
  const among = (culture: string, keys: readonly string[]): Sql =>
    sql`${language} = ${culture} AND ${resourceId} IN (SELECT ${id} FROM ${resources} WHERE ${hasKey(keys)})`;

  const idsOf = async (connection: Connection, keys: readonly string[]): Promise<Map<string, string>> => {
    const rows = await query(
      connection,
      sql`SELECT ${id} AS i, ${resourceKey} AS k FROM ${resources} WHERE ${hasKey(keys)}`,
    );
    return new Map(rows.map(({ i, k }) => [textOf(k), textOf(i)]));
  };

  const lockIn = async (connection: Connection, culture: string, keys: readonly string[]): Promise<KeyText[]> => {
    const joined = sql`${resources} r JOIN ${translations} t${lockHint} ON t.${resourceId} = r.${id}`;
    const held = sql`SELECT ${selected} FROM ${joined} WHERE t.${language} = ${culture} AND r.${hasKey(keys)}${lockClause}`;
    return (await query(connection, held)).map(({ k, v }) => ({ key: textOf(k), text: textOf(v) }));
  };

  /** The source culture's own texts, by key. */
  const shadowsOf = async (
    connection: Connection,
    { shadowedBy }: Place,
    keys: readonly string[],
  ): Promise<Map<string, KeyText>> => {
    const rows = shadowedBy === undefined ? [] : await lockIn(connection, shadowedBy, keys);
    return new Map(rows.filter(({ text }) => text !== "").map((row) => [row.key, row]));
  };

  // `IsModified` stops the start-up sync from replacing a resource's texts with those in the code. A person's edit
  // needs that. A machine's must not set it, or the source text would stop following the code.
  const markEdited = async (connection: Connection, place: Place, keys: readonly string[]): Promise<void> => {
    if (!place.isHuman || place.isSource) return;
    const settings = sql`${name("IsModified")} = ${true}, ${modified} = ${utcNow}`;
    await query(connection, sql`UPDATE ${resources} SET ${settings} WHERE ${hasKey(keys)}`);
  };

  return {
    name: tableName,
    rules: { inherits: true, keyIsText: false, usualSyntax: "dotnet" },
    async read(connection) {
      const joined = sql`${resources} r LEFT JOIN ${translations} t ON t.${resourceId} = r.${id}`;
      const entries = new Map<string, Entry[]>();
      const keys = new Map<string, Entry>();
      for (const { k, c, v, n } of await query(connection, sql`SELECT ${selected} FROM ${joined} ORDER BY r.${id}`)) {
        const entry = { key: [textOf(k)], text: textOf(v), comment: textOf(n) || undefined };
        if (c) addEntry(entries, textOf(c), entry);
        // A resource with no invariant text still exists, so its translations are no orphans.
        if (!c || !keys.has(textOf(k))) keys.set(textOf(k), c ? { ...entry, text: "" } : entry);
      }
      return { entries: entries.set("", [...keys.values()]) };
    },
    finds: async (connection, key) => (await idsOf(connection, [key])).size > 0,
    async prepare(connection, _, keys) {
      const ids = await idsOf(connection, keys);
      const added = keys.filter((key) => !ids.has(key));
      if (added.length === 0) return;
      const names = list([resourceKey, ...["Author", "FromCode", "IsHidden", "IsModified"].map(name), modified]);
      const tuples = added.map((key) => sql`(${list([key, "locsync", false, false, false, utcNow])})`);
      await query(connection, sql`INSERT INTO ${resources} (${names}) VALUES ${list(tuples)}`);
    },
    async lock(connection, place, keys) {
      const rows = await lockIn(connection, place.culture, keys);
      const shadows = await shadowsOf(connection, place, keys);
      return [...rows.filter(({ key }) => !shadows.has(key)), ...shadows.values()];
    },
    async insert(connection, place, rows) {
      const keys = rows.map((row) => row.key);
      const ids = await idsOf(connection, keys);
      const tuples = rows.map(({ key, text }) => sql`(${list([ids.get(key) ?? null, place.culture, text, utcNow])})`);
      await query(
        connection,
        sql`INSERT INTO ${translations} (${list([resourceId, language, value, modified])}) VALUES ${list(tuples)}`,
      );
      await markEdited(connection, place, keys);
    },
    async update(connection, place, rows) {
      const keys = rows.map((row) => row.key);
      const ids = await idsOf(connection, keys);
      const texts = textByKey(
        resourceId,
        rows.map(({ key, text }) => ({ key: ids.get(key) ?? "", text })),
      );
      const shadows = await shadowsOf(connection, place, keys);
      for (const [culture, own] of [
        [place.culture, keys.filter((key) => !shadows.has(key))],
        [place.shadowedBy ?? "", [...shadows.keys()]],
      ] as const) {
        if (own.length === 0) continue;
        await query(
          connection,
          sql`UPDATE ${translations} SET ${value} = ${texts}, ${modified} = ${utcNow} WHERE ${among(culture, own)}`,
        );
      }
      await markEdited(connection, place, keys);
    },
    // All cultures share the key's row, so the source renames it for all of them.
    async rekey(connection, { isSource }, from, to) {
      if (!isSource || (await idsOf(connection, [to])).size > 0) return false;
      await query(connection, sql`UPDATE ${resources} SET ${resourceKey} = ${to} WHERE ${hasKey([from])}`);
      return true;
    },
    async remove(connection, { culture, shadowedBy }, keys) {
      for (const each of shadowedBy === undefined ? [culture] : [culture, shadowedBy])
        await query(connection, sql`DELETE FROM ${translations} WHERE ${among(each, keys)}`);
      // The key goes with its last text.
      const texts = sql`SELECT 1 FROM ${translations} t WHERE t.${resourceId} = ${resources}.${id}`;
      await query(connection, sql`DELETE FROM ${resources} WHERE ${hasKey(keys)} AND NOT EXISTS (${texts})`);
    },
  };
}
