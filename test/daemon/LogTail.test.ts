import { appendFileSync, renameSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { LogTail } from "../../src/daemon/LogTail.ts";
import { LogParser } from "../../src/sightings/logs/LogParser.ts";
import { scratch } from "../support/scratch.ts";
import { until } from "../support/watch.ts";

const line = (key: string) => `[intlify] Not found '${key}' key in 'de' locale messages.\n`;

function follow(root: string, name: string, positions = new Map()) {
  const keys: string[] = [];
  const errors: string[] = [];
  const tail = new LogTail({
    root,
    names: () => [name],
    newParser: () => new LogParser(({ key }) => keys.push(key)),
    positions,
    onError: (_, cause) => errors.push(cause),
  });
  onTestFinished(() => tail.close(false));
  return {
    tail,
    errors,
    positions,
    sees: (...wanted: string[]) => until(() => expect(keys.toSorted()).toEqual(wanted)),
  };
}

test("a log is followed from its creation, through half lines, truncation and rotation", async () => {
  const folder = scratch();
  const path = folder.path("logs/app.log");
  const { sees } = follow(folder.root, "logs/app.log");
  folder.write("logs/app.log", line("a") + line("b").slice(0, 25));
  await sees("a");
  appendFileSync(path, line("b").slice(25));
  await sees("a", "b");
  folder.write("logs/app.log", line("c") + line("d") + line("e"));
  await sees("a", "b", "c", "d", "e");
  appendFileSync(path, line("f"));
  renameSync(path, `${path}.1`);
  folder.write("logs/app.log", line("g"));
  await sees("a", "b", "c", "d", "e", "f", "g");
});

test("a glob finds new logs, and reads a renamed one once", async () => {
  const folder = scratch({ "logs/1.log": line("a"), "logs/notes.txt": line("no") });
  const { sees } = follow(folder.root, "logs/*.log");
  await sees("a");
  renameSync(folder.path("logs/1.log"), folder.path("logs/old.log"));
  folder.write("logs/2.log", line("b"));
  await sees("a", "b");
});

test("the next run goes on where the last one stopped, in UTF-16 too", async () => {
  const folder = scratch({ "app.log": Buffer.from(`\uFEFF${line("größe")}`, "utf16le") });
  const first = follow(folder.root, "app.log");
  await first.sees("größe");
  await first.tail.close(false);
  appendFileSync(folder.path("app.log"), line("maß"), "utf16le");
  await follow(folder.root, "app.log", first.positions).sees("maß");
});

test("a log that cannot be read is reported once", async () => {
  const { tail, errors } = follow(scratch({ "logs/a": "" }).root, "logs");
  await tail.close(true);
  expect(errors).toEqual(["it is not a file"]);
});
