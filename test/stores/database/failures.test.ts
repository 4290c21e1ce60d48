import { expect, test } from "vitest";
import { importPeer } from "../../../src/files/importPeer.ts";
import { freePort } from "../../support/databases.js";
import { project } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";

test.each([
  ["postgres://app:s3cret@127.0.0.1:PORT/db", "Start the database"],
  ["mariadb://app:s3cret@127.0.0.1:PORT/db", "Start the database"],
  ["sqlserver://app:s3cret@127.0.0.1:PORT/db", "Start the database"],
  ["postgres://app:s3cret/x@127.0.0.1:PORT/db", "percent-encoding"],
  ["postgres://app:s3cret@127.0.0.1:PORT#1@127.0.0.1:PORT/db", "percent-encoding"],
  ["mysql://app:s3cret%@127.0.0.1:PORT/db", "percent-encoding"],
  ["sqlserver://127.0.0.1:PORT;database=db;password=s3cret", "must look like sqlserver://user:password@host/db"],
  ["Server=127.0.0.1;Password=s3cret", "must start with postgres://"],
  ["sqlite:none.db", "none.db does not exist"],
  ["${UNSET}", "Set it in the environment"],
])("%s gives one line without the password, and the files are still filled", async (given, advice) => {
  const url = given.replaceAll("PORT", String(await freePort()));
  const resources = [{ store: "xlocalizer", url }, { path: "{culture}.json" }];
  const app = await project({ "en.json": { a: "One" }, "de.json": {} }, { resources });
  const report = await app.fill();
  expect(report.problems).toMatchObject([
    { file: "xlocalizer:XDbResources", message: expect.stringContaining(advice) },
  ]);
  expect(JSON.stringify(report)).not.toMatch(/s3cret|\\n/);
  expect(report.texts).toHaveLength(1);
});

test.each([
  [[{}], '"resources[0].path" is required'],
  [[{ url: "x" }], '"resources[0].url" needs a "store"'],
  [[{ store: "table", url: "x", table: "t" }], '"resources[0].columns" is required'],
  [[{ store: "xlocalizer", url: "x", path: "y" }], "is not for a database"],
  [Array(2).fill({ store: "xlocalizer", url: "x" }), '"resources[1].name" must tell this database'],
])("%j is refused", async (resources, message) => {
  await expect((await project({}, { resources })).status()).rejects.toThrow(message);
});

test("a driver is found in the project too, and a missing one says how to install it", async () => {
  const { root } = scratch({ "node_modules/some-driver/index.js": "exports.name = 'found'" });
  expect((await importPeer("some-driver", root)).name).toBe("found");
  await expect(importPeer("no-driver/promise", root)).rejects.toThrow('Run "npm install --save-dev no-driver"');
});
