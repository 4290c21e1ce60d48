import { chmodSync, cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bytesKept } from "../support/bytesKept.ts";
import { locsync } from "../support/cli.ts";
import { corpus, hasApertium, hasCorpus } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folders = ["resx-neutral", "resx-winforms", "resx-key-as-text", "json-nested"];

function copyOf(name: string) {
  const folder = scratch();
  cpSync(join(corpus, name), folder.root, { recursive: true });
  for (const path of ["", ...readdirSync(folder.root, { recursive: true, encoding: "utf8" })]) {
    chmodSync(folder.path(path), 0o755);
  }
  return folder;
}

/** Fills, checks that only insertions were made and that a second run is idle, and returns the first report. */
async function fillTwice(folder: ReturnType<typeof scratch>, flags: string[]) {
  const before = folder.snapshot();
  const first = JSON.parse((await locsync(folder.root, ["fill", "--json", ...flags])).stdout);
  const after = folder.snapshot();
  expect(Object.keys(before).filter((name) => !bytesKept(before[name], after[name]))).toEqual([]);
  const second = JSON.parse((await locsync(folder.root, ["fill", "--json", ...flags])).stdout);
  expect([second.texts, second.cultures.filter(({ characters }) => characters > 0)]).toEqual([[], []]);
  expect(folder.snapshot()).toEqual(after);
  expect(first.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return first;
}

describe.skipIf(!hasCorpus())("real projects, with no settings", () => {
  test.each(folders)("%s fills its own cultures and a new one", async (name) => {
    const folder = copyOf(name);
    await fillTwice(folder, ["--provider", "pseudo"]);
    expect((await fillTwice(folder, ["--provider", "pseudo", "--to", "sv"])).texts.length).toBeGreaterThan(0);
    const { cultures } = JSON.parse((await locsync(folder.root, ["status", "--json"])).stdout);
    expect(cultures.filter(({ missing }) => missing > 0)).toEqual([]);
  });

  test.skipIf(!hasApertium()).each(folders)("%s fills into Spanish through Apertium", async (name) => {
    const folder = copyOf(name);
    // This project has all of its Spanish already.
    if (name === "resx-winforms")
      for (const each of ["es", "es-MX"]) folder.write(`ExportImportControl.${each}.resx`, "");
    const { cultures } = await fillTwice(folder, ["--provider", "apertium", "--to", "es"]);
    expect(cultures[0].translated).toBeGreaterThan(5);
  });
});
