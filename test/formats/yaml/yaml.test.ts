import fc from "fast-check";
import { dump, load } from "js-yaml";
import { expect, test } from "vitest";
import { yaml } from "../../../src/formats/yaml/yaml.ts";
import { project } from "../../support/project.ts";
import { anyString } from "../awkward.ts";
import { attempt, change, failure, pairs, read, readSource, write } from "../write.ts";

test("the root key names the culture, and is no part of a key", () => {
  expect(pairs(yaml, "de:\n  menu:\n    open: Öffnen\n")).toEqual([[["menu", "open"], "Öffnen"]]);
  expect(pairs(yaml, "menu:\n  open: Öffnen\n")).toEqual([[["menu", "open"], "Öffnen"]]);
});

test("Norwegian's root key is quoted, since YAML 1.1 reads no as false", () => {
  expect(write(yaml, "", [change("yes", "ja")], { culture: "no", model: 'en:\n  "yes": "yes"\n' })).toBe(
    '"no":\n  "yes": "ja"\n',
  );
});

test("a copy of the source under another name is refused", () => {
  expect(failure(() => read(yaml, "# todo\nen:\n  a: b\n", { sourceCulture: "en" }))).toMatch(
    /^2: The root key is "en"/,
  );
});

test("numbers, booleans and null are no entries, and a comment is context", () => {
  const source = "en:\n  precision: 2\n  strip: true\n  none: ~\n  # A verb\n  book: Book # on a button\n";
  expect(readSource(yaml, source)).toEqual([{ key: ["book"], text: "Book", line: 6, comment: "A verb\non a button" }]);
});

test("Rails' patterns and options are settings, and are never sent", async () => {
  const { fill, sent, read } = await project(
    {
      "config/locales/en.yml": `en:
  date:
    order: [year, month, day]
    formats:
      default: "%Y-%m-%d"
    month_names: [~, January]
  number:
    currency:
      format:
        unit: USD
        precision: 2
  stamp: "%d.%m.%Y"
  alias: :hello
  hello: Hello
`,
    },
    { targetCultures: ["de"] },
  );
  await fill();
  expect(sent().toSorted()).toEqual(["Hello", "January"]);
  expect(load(read("config/locales/de.yml"))).toEqual({
    de: { date: { month_names: [null, "[DE] January"] }, hello: "[DE] Hello" },
  });
});

test("a plural gets the target's forms", async () => {
  const source = 'en:\n  seats:\n    one: One seat\n    other: "%{count} seats"\n';
  const { fill, read } = await project({ "locales/en.yml": source }, { targetCultures: ["pl", "ja"] });
  await fill();
  expect(Object.keys(load(read("locales/pl.yml")).pl.seats)).toEqual(["one", "few", "many", "other"]);
  expect(load(read("locales/ja.yml"))).toEqual({ ja: { seats: { other: "[JA] %{count} seats" } } });
});

test("a person may give forms to a text, or one text to a plural", async () => {
  const { fill, coverage, sent } = await project({
    "locales/en.yml": 'en:\n  million: Million\n  days:\n    one: "%{count} day"\n    other: "%{count} days"\n',
    "locales/de.yml": 'de:\n  million:\n    one: Million\n    other: Millionen\n  days: "%{count} Tg."\n',
  });
  expect((await fill()).problems).toEqual([]);
  expect(sent()).toEqual([]);
  expect(await coverage("de")).toMatchObject({ human: 3, missing: 0, orphan: 0 });
});

test("a block scalar keeps its style, its indentation and its comment", () => {
  const text = "a: | # note\n    one\n    two\nb: >-\n  folded\n  text\nc: x\n";
  expect(pairs(yaml, text).map(([, each]) => each)).toEqual(["one\ntwo\n", "folded text", "x"]);
  expect(write(yaml, text, [change("a", "eins\nzwei\n"), change("b", "neu")])).toBe(
    "a: | # note\n    eins\n    zwei\nb: >-\n  neu\nc: x\n",
  );
});

const anchored = "de:\n  base: &base\n    ok: Gut\n  form:\n    <<: *base\n  again: *base\n";

test("what an alias brings in counts as present, and is never written through", () => {
  expect(read(yaml, anchored).map(({ key, locked }) => [key.join("."), locked])).toEqual([
    ["base.ok", undefined],
    ["form.ok", true],
    ["again.ok", true],
  ]);
  expect(attempt(yaml, anchored, [change(["again", "no"], "Nein")])).toMatchObject({ text: anchored, refused: [{}] });
});

test("a text for an anchor serves its aliases, and one beside a merge goes below it", () => {
  const changes = [change(["base", "stop"], "Halt"), change(["again", "stop"], "Halt"), change(["form", "go"], "Los")];
  expect(write(yaml, anchored, changes)).toBe(
    "de:\n  base: &base\n    ok: Gut\n    stop: Halt\n  form:\n    <<: *base\n    go: Los\n  again: *base\n",
  );
});

test("empty values, flow collections and lists are filled in place", () => {
  const text = "a:\nb: {} # none\nc: { x: eins }\nd: [eins]\ne:\n- eins\n";
  const changes = [["a"], ["b", "x"], ["c", "y"], ["d", 1], ["e", 1]].map((key) => change(key, "neu"));
  expect(write(yaml, text, changes)).toBe(
    'a: neu\nb: # none\n  x: neu\nc: { x: eins, "y": neu }\nd: [eins, neu]\ne:\n- eins\n- neu\n',
  );
});

test.each([
  ["a: b\n\tc: d\n", /^\d: The YAML is malformed/],
  ['a: "open\nb: c\n', /^\d: The YAML is malformed/],
  ["a: b\n---\nc: d\n", /^2: .*more than one/],
  ["a: *nowhere\n", /^1: \*nowhere has no finished anchor/],
  ["just words\n", /^1: Expected keys/],
])("%j is refused with its line", (text, message) => {
  expect(failure(() => read(yaml, text))).toMatch(message);
});

test("aliases that stand for billions of entries are refused", () => {
  const levels = Array.from({ length: 12 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]\n`);
  expect(failure(() => read(yaml, `l0: &l0 [x]\n${levels.join("")}`))).toMatch(/too many entries/);
});

test("any tree, in any of js-yaml's styles, takes any changes", () => {
  const name = fc.constantFrom("a", "b", "c", "404", "a b", "on");
  const text = fc.oneof(anyString, fc.constantFrom("one\ntwo\n", "word")).filter((each) => each.isWellFormed());
  const { tree } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, fc.array(text, { maxLength: 3 }), tie("tree")),
    tree: fc.dictionary(name, tie("value"), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
  }));
  const style = fc.record({
    indent: fc.constantFrom(2, 4),
    flowLevel: fc.constantFrom(-1, 1, 2),
    noArrayIndent: fc.boolean(),
    lineWidth: fc.constantFrom(-1, 30),
  });
  const flat = (node: unknown, path: unknown[] = []): [string, unknown][] =>
    typeof node === "object"
      ? Object.entries(node ?? {}).flatMap(([key, inner]) => flat(inner, [...path, Array.isArray(node) ? +key : key]))
      : [[JSON.stringify(path), node]];
  const property = fc.property(tree, tree, style, fc.boolean(), (own, source, options, isCrlf) => {
    const before = dump(own, options).replaceAll("\n", isCrlf ? "\r\n" : "\n");
    const wanted = flat(source);
    const changes = wanted.map(([key, words]) => change(JSON.parse(key), String(words)));
    const { text: after, refused } = attempt(yaml, before, changes, { model: dump(source, options) });
    const isRefused = (key: string) => refused.some((each) => JSON.stringify(each.key) === key);
    const filled = (entries: [string, unknown][]) => [...new Map(entries)].filter(([, each]) => each !== "").sort();
    expect(filled(flat(load(after)))).toEqual(filled([...flat(own), ...wanted.filter(([key]) => !isRefused(key))]));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("a huge value is refused before it is parsed", () => {
  expect(() => read(yaml, `a: "${"Read this. ".repeat(400_000)}"\n`)).toThrow("at most 4,000,000 characters");
});
