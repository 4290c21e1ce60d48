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
  const database = new Database(path);
  database.exec(`PRAGMA busy_timeout = ${connectMs}; PRAGMA foreign_keys = ON`);
  return {
    dialect: sqliteDialect,
    async send(text, values) {
      const bound = values.map((value) => (typeof value === "boolean" ? BigInt(value) : value));
      if (text.startsWith("SELECT")) return database.prepare(text).all(bound) as Row[];
      if (bound.length > 0) database.prepare(text).run(bound);
      else database.exec(text);
      // Until then the texts may be in the write-ahead log alone, and so not in a copy or a commit of the file.
      if (text === "COMMIT") database.exec("PRAGMA wal_checkpoint(PASSIVE)");
      return [];
    },
    async close() {
      // The file stays open until its statements are collected, and with it a transaction's lock.
      if (database.inTransaction) database.exec("ROLLBACK");
      database.close();
    },
  };
};
