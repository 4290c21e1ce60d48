import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/files/encoding.ts";
import { formats } from "../../src/formats/registry.ts";
import { corpus, hasCorpus } from "../support/needs.ts";
import { project } from "../support/project.ts";
import { change, pairs, read, readSource, write } from "./write.ts";

async function open(name: string, path: string) {
  const bytes = readFileSync(join(corpus, path));
  const format = await formats.find((each) => each.name === name)?.load();
  if (!format) throw new Error(`There is no format ${name}`);
  return { format, bytes, ...decode(bytes, path) };
}

describe.runIf(hasCorpus())("real files", () => {
  test.each([
    ["resx", /\.resx$/],
    ["json", /^json-nested.*\.json$/],
    ["yaml", /^yaml-rails.*\.yml$/],
    ["po", /\.po$/],
    ["xaml", /\.xaml$/],
    ["xliff", /\.xliff$/],
    ["properties", /^mixed.*\.properties$/],
    ["android", /strings\.xml$/],
  ])("in %s are extended, restored and created anew", async (name, pattern) => {
    const paths = readdirSync(corpus, { recursive: true, encoding: "utf8" }).filter((path) => pattern.test(path));
    expect(paths.length).toBeGreaterThan(0);
    for (const path of paths) {
      const { format, bytes, text, encode } = await open(name, path);
      const context = { culture: /(\w+)\.yml$/.exec(path)?.[1] ?? "sl" };
      const entries = read(format, text, context);
      const isSimple = ({ key }: { key: readonly unknown[] }) =>
        typeof key.at(-1) === "string" && !(format.plurals?.isMarked && format.plurals.split(key as never));
      const extraOf = ({ key }: (typeof entries)[0]) => key.with(-1, `${key.at(-1)}_extra`);
      const extra = [...new Map(entries.filter(isSimple).map((each) => [String(each.key), extraOf(each)])).values()];
      const order = entries.flatMap((each) => [each.key, extraOf(each)]);
      const additions = extra.map((key) => change(key, "neu"));
      const extended = write(format, text, additions, { ...context, order });
      expect(read(format, extended, context).length, path).toBe(entries.length + extra.length);
      const removals = extra.map((key) => change(key));
      expect(bytes.equals(encode(write(format, extended, removals, context))), path).toBe(true);
      // A new PO file has the usual order of plural forms, and an empty text is none.
      const texts = (file: string) =>
        new Map(pairs(format, file, context).flatMap(([key, each]) => (each ? [[String(key), each]] : [])));
      expect(
        texts(
          write(
            format,
            "",
            entries.map((each) => change(each.key, each.text)),
            { ...context, model: text },
          ),
        ),
        path,
      ).toEqual(texts(text));
    }
  });

  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const loose: [string, string, (text: string) => number][] = [
    ...["angular", "hello", "icu-docs", "xcode", "xcstrings"].map((name): (typeof loose)[0] => [
      `${name}.xliff`,
      "xliff",
      (text) => count(text, /<trans-unit /g),
    ]),
    ["foo.po", "po", (text) => count(text, /^msgid(_plural)? "[^"]/gm)],
    ["strings.xml", "android", (text) => count(text, /<(string|item)[ >]/g)],
    ["test.properties", "properties", (text) => count(text, /^ ?\d ?=/gm)],
    ["bug121341.properties", "properties", (text) => count(text, /^[ \t]*\d+\S*\s*=/gm)],
  ];

  test.each(loose)("the loose file %s is read whole", async (name, formatName, expected) => {
    const { format, text } = await open(formatName, `mixed/${name}`);
    expect(readSource(format, text)).toHaveLength(expected(text));
  });

  test.each(loose)("the loose file %s serves as a source", async (name, formatName) => {
    const { bytes } = await open(formatName, `mixed/${name}`);
    const path = `{culture}/${name}`;
    const { fill, coverage } = await project(
      { [`en/${name}`]: bytes },
      { resources: [{ path, format: formatName }], targetCultures: ["pl"] },
    );
    expect((await fill()).problems).toEqual([]);
    expect(await coverage("pl")).toMatchObject({ percent: 100, human: 0, due: 0 });
  });
});
