import { keyName } from "../../catalog/key.ts";
import type { Write } from "../store.ts";
import type { Connection } from "./connection.ts";
import type { KeyText, Place, Tables } from "./tables/tables.ts";

export interface RowsWritten {
  readonly written: Write[];
  readonly overtaken: Write[];
  readonly refused: { readonly key: string; readonly error: unknown }[];
}

// So many refusals with nothing written say that the fault is not in the rows.
const mostRefusals = 20;

/**
 * Writes inside the caller's transaction. A batch that the database refuses is undone and halved, so that one text
 * that is too long, or one key that collides, does not stop the rest. Throws where the transaction is lost.
 */
export async function writeRows(
  connection: Connection,
  tables: Tables,
  place: Place,
  writes: readonly Write[],
  result: RowsWritten,
): Promise<void> {
  const { savepoint, undo, release, batch: size } = connection.dialect;
  const refusalOf = async (batch: readonly Write[]): Promise<{ error: unknown } | undefined> => {
    let refusal: { error: unknown } | undefined;
    await connection.send(savepoint, []);
    try {
      const { written, overtaken } = await writeBatch(connection, tables, place, batch);
      result.written.push(...written);
      result.overtaken.push(...overtaken);
    } catch (error) {
      const isHopeless = result.written.length === 0 && result.refused.length >= mostRefusals;
      if (isHopeless || /time.?out|timed out/i.test(String(error))) throw error;
      await connection.send(undo, []).catch(() => Promise.reject(error));
      refusal = { error };
    }
    // Released before the next is taken, because MySQL does not nest savepoints of one name.
    if (release) await connection.send(release, []);
    return refusal;
  };
  const attempt = async (batch: readonly Write[]): Promise<void> => {
    if (!(await refusalOf(batch))) return;
    if (batch.length > 1) {
      const half = Math.ceil(batch.length / 2);
      await attempt(batch.slice(0, half));
      return attempt(batch.slice(half));
    }
    // Someone may have inserted the row just before we did. A second look finds it.
    const refusal = await refusalOf(batch);
    if (refusal) result.refused.push(...batch.map((write) => ({ key: keyName(write.key), ...refusal })));
  };
  for (let start = 0; start < writes.length; start += size) await attempt(writes.slice(start, start + size));
}

async function writeBatch(
  connection: Connection,
  tables: Tables,
  place: Place,
  batch: readonly Write[],
): Promise<{ written: Write[]; overtaken: Write[] }> {
  const fold = (key: string): string => (place.ignoresCase ? key.toLowerCase() : key);
  const keys = batch.map((write) => keyName(write.key));
  // Texts are compared here, not in SQL, where most collations take `Home` and `home ` for the same.
  const before = await tables.lock(connection, place, keys);
  const held = new Map(before.map(({ key, text }) => [key, text]));
  // A row that exists keeps its own spelling of the key.
  const spellings = new Map(before.map(({ key }) => [fold(key), key]));
  const rows = batch.map((write) => {
    const key = keyName(write.key);
    return { write, key: spellings.get(fold(key)) ?? key, text: write.text ?? "" };
  });
  if (spellings.size < before.length) throw new Error("the table has more than one row for this key and culture");
  const isAsExpected = ({ key, write }: (typeof rows)[number]): boolean =>
    (held.get(key) ?? "") === (write.expected ?? "");
  const overtaken = rows.filter((row) => !isAsExpected(row)).map((row) => row.write);
  const allowed = rows.filter(isAsExpected);

  const set = allowed.filter((row) => row.write.text !== undefined);
  for (const { key, write } of set) {
    if (!write.movedFrom || held.has(key)) continue;
    const [old, twin] = await tables.lock(connection, place, [keyName(write.movedFrom.key)]);
    if (old?.text !== write.movedFrom.text || twin) continue;
    if (await tables.rekey(connection, place, old.key, key)) held.set(key, old.text);
  }
  const [updated, inserted] = [set.filter((row) => held.has(row.key)), set.filter((row) => !held.has(row.key))];
  const removed = allowed.filter((row) => row.write.text === undefined).map((row) => row.key);
  if (inserted.length > 0) {
    await tables.prepare?.(
      connection,
      place,
      inserted.map((row) => row.key),
    );
    await tables.insert(connection, place, inserted);
  }
  if (updated.length > 0) await tables.update(connection, place, updated);
  if (removed.length > 0) await tables.remove(connection, place, removed);

  for (const { key, text } of set) held.set(key, text);
  for (const key of removed) held.delete(key);
  if (!holdsExactly(await tables.lock(connection, place, keys), held)) {
    throw new Error(
      "it would not read back as it should. Check the length, character set and collation of the columns",
    );
  }
  return { written: allowed.map((row) => row.write), overtaken };
}

function holdsExactly(rows: readonly KeyText[], texts: ReadonlyMap<string, string>): boolean {
  return rows.length === texts.size && rows.every(({ key, text }) => texts.get(key) === text);
}
