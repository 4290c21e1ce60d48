import { cpSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { IntlMessageFormat } from "intl-messageformat";
import { describe, expect, test } from "vitest";
import { formats } from "../../src/formats/registry.ts";
import { anyString, awkward } from "../formats/awkward.ts";
import { attempt, change } from "../formats/write.ts";
import { locsync } from "../support/cli.ts";
import { project } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";
import { copyOf, fillTwice } from "./fillTwice.ts";
import * as tools from "./readers/readers.ts";

const { compilePo, hasAapt, hasGettext, hasJava, hasPython, linkAndroid, readWithJava, readWithPython, run } = tools;

describe("examples", () => {
  const names = readdirSync("examples/formats").filter((name) => !name.endsWith(".md"));

  test.each([...names.map((name) => `formats/${name}`), "own-format"])("%s fills", async (name) => {
    const folder = copyOf(`examples/${name}`);
    const spanish = name.endsWith("sitecore") ? "es-ES" : "es";
    const { cultures } = await fillTwice(folder, ["--provider", "pseudo", "--to", `${spanish},pl,ar`]);
    expect(cultures.map(({ translated, failed }) => [translated > 0, failed])).toEqual(Array(3).fill([true, 0]));

    const paths = (pattern: RegExp) =>
      Object.keys(folder.snapshot())
        .filter((path) => pattern.test(path) && !path.startsWith("."))
        .map(folder.path);
    if (hasPython) readWithPython(...paths(/\.(yml|xml|xlf|a?xaml|csv|ini|arb|xcstrings)$/));
    if (hasGettext) for (const path of paths(/\.po$/)) compilePo(path);
    for (const path of hasAapt ? paths(/res\/values\//) : []) {
      expect(linkAndroid(path.replace(/values.strings.xml$/, ""))).toMatch(/\(pl\) \(plurals\) size=4/);
    }
    for (const path of hasJava ? paths(/_pl\.properties$/) : []) {
      expect(readWithJava(path, "7")).toMatchObject({
        "loan.copies": expect.stringMatching(/^\[7 çóþíéš/),
        "search.none": expect.stringMatching(/^\[Ŵé çóúļðñ'ţ ƒíñð 7\./),
      });
    }
    if (name.endsWith("arb")) {
      const { servings } = folder.json("lib/l10n/app_pl.arb");
      expect(new IntlMessageFormat(servings, "pl").format({ count: 3 })).toMatch(/^\[3 šéŕṽíñĝš/);
    }
  });

  test("an own format's trouble is one file's, and is named with its line", async () => {
    const folder = copyOf("examples/own-format");
    folder.write("texts/de.txt", "# German\nno arrow\n");
    const { code, stderr } = await locsync(folder.root, ["fill", "--provider", "pseudo"]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/texts\/de\.txt:2: .*Expected "key -> text"/)]);
    expect(folder.read("texts/es.txt")).toContain("door.open -> [{name} óþéñš");
  });
});

describe("other programs read any text as it was meant", () => {
  const texts = [...awkward, ...fc.sample(anyString, { seed: 7, numRuns: 300 })].filter(Boolean);

  /** A new file with each text that the format takes, and those texts by key. `beyond` is what the reader lacks. */
  async function written(
    name: string,
    path: string,
    keyOf = (index: number, text: string) => `k${index}${text}`,
    beyond?: RegExp,
  ) {
    const format = await formats.find((each) => each.name === name)?.load();
    const changes = texts
      .filter((text) => !beyond?.test(text))
      .map((text, index) => ({ ...change(keyOf(index, text), text), author: "machine" as const }));
    const { text, refused } = attempt(format as never, "", changes, { sourceCulture: "en" });
    const taken = changes.filter(({ key }) => !refused.some((each) => each.key === key));
    expect(taken.length).toBeGreaterThan(Math.max(100, changes.length * 0.75));
    const folder = scratch({ [path]: text });
    return {
      folder,
      file: folder.path(path),
      expected: Object.fromEntries(taken.map((each) => [each.key, each.text])),
    };
  }

  test.runIf(hasPython)("PyYAML", async () => {
    const { file, expected } = await written("yaml", "de.yml");
    expect(readWithPython(file)).toEqual([expected]);
  });

  test.runIf(hasPython)("Python's csv", async () => {
    const { file, expected } = await written("csv", "texts.csv");
    expect(readWithPython(file)).toEqual([[["key", "de"], ...Object.entries(expected)]]);
  });

  test.runIf(hasPython)("expat, in XLIFF", async () => {
    const { file, expected } = await written("xliff", "de.xlf");
    expect(readWithPython(file)).toEqual([Object.values(expected)]);
  });

  test.runIf(hasJava)("Java's Properties", async () => {
    const { file, expected } = await written("properties", "a.properties", (index, text) => `${text}${index}`);
    expect(readWithJava(file)).toEqual(expected);
  });

  // msgfmt wants a line break at the edge of a text exactly where its id has one.
  const edged = (index: number, text: string) => `${text}${index}${text}`;

  test.runIf(hasGettext && hasPython)("msgfmt --check, machine marks and all", async () => {
    const { file, expected } = await written("po", "de.po", edged);
    const compiled = scratch().path("de.mo");
    // It warns of a carriage return and the like in an id.
    run("sh", "-c", 'msgfmt --check -o "$0" "$1" 2>/dev/null', compiled, file);
    expect(readWithPython(compiled)).toEqual([expected]);
  });

  // biome-ignore-start lint/suspicious/noControlCharactersInRegex: gettext uses these as separators
  test.runIf(hasGettext && hasPython)("gettext's reader of .strings files", async () => {
    const { folder, file, expected } = await written("strings", "a.strings", edged, /[\0\x04\p{Surrogate}]/u);
    // It knows Unicode by a byte-order mark.
    folder.write("a.strings", `\uFEFF"" = "Content-Type: text/plain; charset=UTF-8\\n";\n${folder.read("a.strings")}`);
    run("sh", "-c", 'msgfmt --stringtable-input -o "$0.mo" "$0" 2>/dev/null', file);
    expect(readWithPython(`${file}.mo`)[0]).toEqual(expected);
  });
  // biome-ignore-end lint/suspicious/noControlCharactersInRegex: see above

  test.runIf(hasAapt)("aapt2", async () => {
    // It garbles what follows U+0000, and the two planes for private use.
    const beyond = /[\0\u{F0000}-\u{10FFFF}]/u;
    const { folder, expected } = await written("android", "res/values/strings.xml", (index) => `k${index}`, beyond);
    const listed = linkAndroid(folder.path("res"));
    // The listing indents a text's later lines.
    const found = listed.split(/^ {4}resource \w+ string\//m).slice(1);
    const read = found.map((part) => /^(\w+)\n {6}\(\) "(.*)"\n$/s.exec(part)?.slice(1) ?? [part, ""]);
    const unindented = read.map(([key, text = ""]) => [key, text.replace(/\n {6}/g, "\n")]);
    expect(Object.fromEntries(unindented)).toEqual(expected);
  });
});

test.runIf(hasGettext)("msgfmt --check accepts a plural in every kind of language", async () => {
  const cultures = "ar cs cy de fr ga gd he is ja lt lv mt pl pt-BR ro ru sl tr uk".split(" ");
  const folder = scratch({
    "po/app.pot":
      '#, c-format\nmsgid "One file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""\n\n' +
      '#, python-format\nmsgid "%(n)d%% of one\\n"\nmsgid_plural "%(n)d%% of all\\n"\nmsgstr[0] ""\nmsgstr[1] ""\n',
  });
  await fillTwice(folder, ["--provider", "pseudo", "--to", cultures.join()]);
  for (const culture of cultures) compilePo(folder.path(`po/${culture.replace("-", "_")}.po`));
});

test.runIf(hasGettext && hasAapt)(
  "arguments that a translation swaps are numbered, as the compilers demand",
  async () => {
    const translate = (text: string) => text.split(" of ").reverse().join(" von ");
    const folder = await project(
      {
        "po/app.pot": '#, c-format\nmsgid "page %d of file %s"\nmsgstr ""\n',
        "res/values/strings.xml": '<resources><string name="a">page %1$d of file %2$s</string></resources>',
      },
      { targetCultures: ["de"] },
      { translate },
    );
    await folder.fill();
    expect(run("msgunfmt", compilePo(folder.path("po/de.po")))).toContain('msgstr "file %2$s von page %1$d"');
    expect(linkAndroid(folder.path("res"))).toContain('(de) "file %2$s von page %1$d"');
  },
);

test.runIf(hasGettext)("a file from msginit is filled, and its marks survive msgmerge", async () => {
  const folder = scratch();
  cpSync("examples/formats/po/locales/shop.pot", folder.path("po/shop.pot"));
  const [pot, po] = [folder.path("po/shop.pot"), folder.path("po/pl.po")];
  run("msginit", "--no-translator", "--locale=pl", "-i", pot, "-o", po);
  expect((await locsync(folder.root, ["fill", "--provider", "pseudo"])).code).toBe(0);
  compilePo(po);
  const messages = (text: string) => text.slice(text.indexOf("\n\n# Machine translation"));
  expect(messages(run("msgmerge", "--quiet", po, pot))).toBe(messages(folder.read("po/pl.po")));
});
