import { appendFileSync, renameSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { LogFile } from "../../src/daemon/LogFile.ts";
import { scratch } from "../support/scratch.ts";

test("a log that is closed between reads is followed through a rename, and not mixed with its successor", async () => {
  const folder = scratch({ "app.log": "one\n" });
  const lines: string[] = [];
  const log = new LogFile(folder.path("app.log"), () => ({ read: (line) => lines.push(line) }), undefined, false);
  const catchUp = () => log.catchUp(new AbortController().signal);
  await catchUp();
  appendFileSync(folder.path("app.log"), "two\n");
  renameSync(folder.path("app.log"), folder.path("app.1.log"));
  folder.write("app.log", "of the next log\n");
  await catchUp();
  rmSync(folder.path("app.1.log"));
  await catchUp();
  log.close(true);
  expect(lines).toEqual(["one", "two"]);
});
