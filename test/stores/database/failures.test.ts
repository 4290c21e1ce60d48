import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { importPeer } from "../../../src/files/importPeer.ts";
import { describeDatabaseError } from "../../../src/stores/database/withConnection.ts";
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
  expect(JSON.stringify(report)).not.toContain("s3cret");
  expect(report.problems[0].message).not.toContain("\n");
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

test("a MySQL server that takes only an encrypted login gives the two ways to allow it", async () => {
  const packet = (sequence: number, body: string) =>
    Buffer.concat([Buffer.from([body.length, 0, 0, sequence]), Buffer.from(body, "latin1")]);
  const salted = `12345678\0\xff\xf7\xff\x02\0\x0f\0\x15${"\0".repeat(10)}123456789012\0`;
  const greeting = `\x0a9.6.0\0\x01\0\0\0${salted}caching_sha2_password\0`;
  const fullLoginWanted = "\x01\x04";
  const server = createServer((socket) => {
    socket.on("error", () => {}).write(packet(0, greeting));
    socket.once("data", () => socket.write(packet(2, fullLoginWanted)));
  });
  const port = await freePort();
  await once(server.listen(port, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const resources = [{ store: "xlocalizer", url: `mysql://app:s3cret@127.0.0.1:${port}/db` }];
  const { problems } = await (await project({}, { resources })).status();
  expect(problems).toMatchObject([{ message: expect.stringMatching(/\?ssl=.*\?allowPublicKeyRetrieval=true[^"]*$/) }]);
});

test("a certificate that is not trusted gives advice", () => {
  const error = new Error("self-signed certificate in certificate chain");
  expect(describeDatabaseError(error, "mysql://app@db/app")).toContain("NODE_EXTRA_CA_CERTS");
});

test("a driver is found in the project too, and a missing one says how to install it", async () => {
  const { root } = scratch({ "node_modules/some-driver/index.js": "exports.name = 'found'" });
  expect((await importPeer("some-driver", root)).name).toBe("found");
  await expect(importPeer("no-driver/promise", root)).rejects.toThrow('Run "npm install --save-dev no-driver"');
});
