import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { expect, test } from "vitest";
import { formats } from "../../src/formats/registry.ts";
import { decode } from "../../src/stores/encoding.ts";
import { corpus, hasCorpus } from "../support/needs.ts";
import { change, pairs, read, write } from "./write.ts";

test.runIf(hasCorpus())("real files are read, extended, restored and created anew", async () => {
  const files = readdirSync(corpus, { recursive: true, encoding: "utf8" }).flatMap((path) => {
    const format = formats.find(({ extensions }) => extensions.includes(extname(path)));
    return format ? [{ path, format }] : [];
  });
  expect(files.length).toBeGreaterThan(0);
  for (const { path, format: registration } of files) {
    const format = await registration.load();
    const bytes = readFileSync(join(corpus, path));
    const { text, encode } = decode(bytes);
    const entries = read(format, text);
    const extra = entries.map(({ key }) => key.with(-1, `${key.at(-1)} extra`));
    const order = entries.flatMap(({ key }, index) => [key, extra[index] ?? key]);
    const inObjects = extra.filter((_, index) => typeof entries[index]?.key.at(-1) === "string");
    const additions = inObjects.map((key) => change(key, "neu"));
    const extended = write(format, text, additions, { order });
    expect(read(format, extended).length, path).toBeGreaterThan(entries.length - Number(entries.length === 0));
    const removals = inObjects.map((key) => change(key));
    expect(bytes.equals(encode(write(format, extended, removals))), path).toBe(true);
    expect(new Set(pairs(format, write(format, "", entries, { model: text })).map(String)), path).toEqual(
      new Set(pairs(format, text).map(String)),
    );
  }
});
