import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { corpus, hasApertium, hasCorpus } from "../support/needs.ts";
import { copyOf, fillTwice } from "./fillTwice.ts";
import { compilePo, hasGettext, hasPython, readWithPython } from "./readers/readers.ts";

// The files in `mixed` belong to no project. test/formats/corpus.test.ts reads them.
const folders = hasCorpus() ? readdirSync(corpus).filter((name) => name !== "mixed") : [];

/** Only what was written is checked: msgfmt rejects one of the real files as it comes. */
function expectReadable(folder: ReturnType<typeof copyOf>, before: Record<string, string>) {
  const paths = Object.entries(folder.snapshot()).flatMap(([path, text]) =>
    text === before[path] ? [] : folder.path(path),
  );
  if (hasGettext) for (const path of paths.filter((each) => each.endsWith(".po"))) compilePo(path);
  if (hasPython) readWithPython(...paths.filter((path) => /\.(yml|xml|xaml|resx)$/.test(path)));
}

describe.runIf(folders.length > 0)("real projects, with no settings", () => {
  test.each(folders)("%s fills its own cultures and a new one", async (name) => {
    const folder = copyOf(join(corpus, name));
    const before = folder.snapshot();
    await fillTwice(folder, ["--provider", "pseudo"]);
    expect((await fillTwice(folder, ["--provider", "pseudo", "--to", "ro"])).texts.length).toBeGreaterThan(0);
    const { cultures } = JSON.parse((await locsync(folder.root, ["status", "--json"])).stdout);
    expect(cultures.filter(({ missing }) => missing > 0)).toEqual([]);
    expectReadable(folder, before);
  });

  const sampled = ["resx-neutral", "resx-winforms", "resx-key-as-text", "json-nested", "gettext", "yaml-rails"];

  test.skipIf(!hasApertium()).each(sampled)("%s fills into Spanish through Apertium", async (name) => {
    const folder = copyOf(join(corpus, name));
    // This project has all of its Spanish already.
    if (name === "resx-winforms")
      for (const each of ["es", "es-MX"]) folder.write(`ExportImportControl.${each}.resx`, "");
    const before = folder.snapshot();
    const { cultures } = await fillTwice(folder, ["--provider", "apertium", "--to", "es"]);
    expect(cultures[0].translated).toBeGreaterThan(5);
    expectReadable(folder, before);
  });
});
