import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { importPeer } from "../../../files/importPeer.ts";
import { connectMs, type Driver, type Row } from "../connection.ts";
import { sqliteDialect } from "../dialects.ts";

// A prebuilt native driver: WebAssembly builds cannot take SQLite's own locks, and so cannot share a file with the app.
export const sqlite: Driver = async (url, root) => {
  const path = resolve(root, url.replace(/^sqlite:(\/\/)?/i, ""));
  if (!existsSync(path)) throw new Error(`${path} does not exist. Let the application create it`);
  const { default: Database } = await importPeer<{ default: typeof import("libsql") }>("libsql", root);
  const database = attach(Database, path);
  return {
    dialect: sqliteDialect,
    async send(statement, values) {
      const text = statement.replaceAll("`main`.", "`file`.");
      const bound = values.map((value) => (typeof value === "boolean" ? BigInt(value) : value));
      if (text.startsWith("SELECT")) return database.prepare(text).all(bound) as Row[];
      if (bound.length > 0) database.prepare(text).run(bound);
      else database.exec(text);
      // Until then the texts may be in the write-ahead log alone, and so not in a copy or a commit of the file.
      if (text === "COMMIT") database.exec("PRAGMA wal_checkpoint(PASSIVE)");
      return [];
    },
    async close() {
      if (database.inTransaction) database.exec("ROLLBACK");
      database.exec("DETACH DATABASE file");
      database.close();
    },
  };
};

/**
 * The driver closes a database only when its statements are garbage-collected, and on Windows an open file cannot be
 * replaced. So the file is attached to a database in memory, and detaching it closes it at once.
 */
function attach(Database: typeof import("libsql"), path: string): InstanceType<typeof import("libsql")> {
  let failure: unknown;
  // Both databases must have the same encoding.
  for (const encoding of ["UTF-8", "UTF-16le", "UTF-16be"]) {
    const database = new Database(":memory:");
    try {
      database.exec(`PRAGMA encoding = '${encoding}'; PRAGMA busy_timeout = ${connectMs}; PRAGMA foreign_keys = ON`);
      database.prepare("ATTACH DATABASE ? AS file").run([path]);
      return database;
    } catch (error) {
      database.close();
      failure = error;
      if (!/encoding/.test(String(error))) break;
    }
  }
  throw failure;
}
