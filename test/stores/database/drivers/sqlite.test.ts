import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import Database from "libsql";
import { expect, test } from "vitest";
import { sqlite } from "../../../../src/stores/database/drivers/sqlite.ts";
import { needs } from "../../../support/needs.ts";
import { scratch } from "../../../support/scratch.ts";

function folderWithDatabase(pragma: string) {
  const folder = scratch();
  const database = new Database(folder.path("it's.db"));
  database.exec(`PRAGMA ${pragma}; CREATE TABLE texts (value text); INSERT INTO texts VALUES ('Größe')`);
  database.close();
  return folder;
}

function openFiles() {
  const links = readdirSync("/proc/self/fd").map((name) => `/proc/self/fd/${name}`);
  return links.filter((link) => existsSync(link)).map((link) => readlinkSync(link));
}

test.runIf(needs("/proc", existsSync("/proc/self/fd")))("no file stays open after the connection", async () => {
  const root = realpathSync(folderWithDatabase("journal_mode = WAL").root);
  const connection = await sqlite("sqlite:it's.db", root);
  await connection.send("SELECT value FROM texts", []);
  await connection.send(connection.dialect.begin, []);
  await connection.send("INSERT INTO texts VALUES (?)", ["undone"]);
  expect(openFiles().filter((path) => path.startsWith(root))).not.toEqual([]);
  await connection.close();
  expect(openFiles().filter((path) => path.startsWith(root))).toEqual([]);
});

test.each(["UTF-8", "UTF-16le", "UTF-16be"])("a database in %s is read, under its schema's name too", async (name) => {
  const connection = await sqlite("sqlite:it's.db", folderWithDatabase(`encoding = '${name}'`).root);
  expect(await connection.send("SELECT value FROM `main`.`texts`", [])).toEqual([{ value: "Größe" }]);
  await connection.close();
});
