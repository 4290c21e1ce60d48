import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formats } from "../../src/formats/registry.ts";
import { decode } from "../../src/stores/encoding.ts";
import { type Pair, specimens } from "./specimens.ts";
import { attempt, change, failure, pairs, read, write } from "./write.ts";

const seeded = { seed: 20_260_101, numRuns: 150 };
const all: Pair[] = ["one", "two", "three", "four", "five"].map((key) => [key, `text ${key}`]);
const order = all.map(([key]) => [key]);
const setting = (entries: Pair[]) => entries.map(([key, text]) => change(key, text));
const awkward = [
  ...["", " ", " a ", "\n", "a\nb", "a\r\nb", "\r", "\t", "\"'", "\\", "\\u0041", "<b>&amp;</b>", "]]>", "<!--", "-->"],
  ...["// no", "/* no */", "$&", "404", "a.b", "__proto__", "é日本😀", "\u0085\u2028\uFEFF", "a\n<<<<<<< b\n>>>>>>> c"],
  ...["\0", "\x1B", "\uFFFF", "\uD83D"],
];
const anyString = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...awkward), maxLength: 4 }),
);

const loaded = await Promise.all(formats.map(async ({ name, load }) => ({ name, ...(await load()) })));

describe.each(loaded)("$name", (format) => {
  const specimen = specimens[format.name];
  if (!specimen) throw new Error(`${format.name} has no specimen`);
  const layouts = Object.entries(specimen.layouts).flatMap(([name, layout]) => [
    { name, file: layout },
    { name: `${name}, CRLF`, file: (entries: Pair[]) => layout(entries).replaceAll("\n", "\r\n") },
  ]);
  const usual = layouts[0]?.file ?? String;

  describe.each(layouts)("$name", ({ file }) => {
    test("reads entries in order, with their lines", () => {
      const text = file(all);
      expect(pairs(format, text)).toEqual(all.map(([key, value]) => [[key], value]));
      const lines = text.split("\n");
      for (const { key, line = 0 } of read(format, text)) expect(lines[line - 1]).toContain(key[0]);
    });

    test("any mix of insertions, replacements and removals gives the file as its author would have typed it", () => {
      const states = fc.array(fc.tuple(fc.boolean(), fc.constantFrom("leave", "set", "remove")), {
        minLength: all.length,
        maxLength: all.length,
      });
      const property = fc.property(states, (state) => {
        const before = all.filter((_, index) => state[index]?.[0]);
        const changes = all.flatMap(([key], index) =>
          state[index]?.[1] === "leave" ? [] : [change(key, state[index]?.[1] === "set" ? "new" : undefined)],
        );
        const after = all.flatMap(([key, text], index): Pair[] => {
          const [isThere, action] = state[index] ?? [];
          return action === "set" ? [[key, "new"]] : isThere && action === "leave" ? [[key, text]] : [];
        });
        fc.pre(before.length > 0 && after.length > 0);
        expect(write(format, file(before), changes.toReversed(), { order })).toBe(file(after));
      });
      fc.assert(property, seeded);
    });

    test("a blank file is laid out like its model", () => {
      const texts = all.slice(1, 3).map(([key]): Pair => [key, "neu"]);
      for (const blank of ["", " \n"])
        expect(write(format, blank, setting(texts), { model: file(all) })).toBe(file(texts));
    });

    test("any string reads back equal, as a key and as a text, and no other byte moves", () => {
      const before = file(all);
      const check = (value: string) => {
        const key = `k${value}`;
        const replaced = attempt(format, before, [change("two", value)]);
        const inserted = attempt(format, before, [change(key, value)], { order: [["one"], [key]] });
        if (specimen.unwritable?.test(value)) {
          expect([replaced, inserted]).toMatchObject(Array(2).fill({ text: before, refused: [{}] }));
          return;
        }
        for (const [name, { text }] of [["two", replaced] as const, [key, inserted] as const]) {
          const saved = decode(Buffer.from(text)).text;
          const expected = { ...Object.fromEntries(all), [name]: value };
          expect(Object.fromEntries(pairs(format, saved))).toEqual(expected);
          expect(specimen.readIndependently(saved)).toEqual(expected);
        }
        expect(replaced.text.startsWith(before.slice(0, before.indexOf("two") + 3))).toBe(true);
        expect(replaced.text.endsWith(before.slice(before.indexOf("text two") + 8))).toBe(true);
        expect(write(format, inserted.text, [change(key)])).toBe(before);
      };
      awkward.forEach(check);
      fc.assert(fc.property(anyString, check), seeded);
    });

    test("a file that is cut off anywhere is refused", () => {
      const text = file(all).trimEnd();
      for (let length = 1; length < text.length; length++) {
        expect(failure(() => read(format, text.slice(0, length)))).toMatch(/^\d+: /);
      }
    });
  });

  test("blank text has no entries, and stays blank where there is nothing to add", () => {
    expect(read(format, " \r\n")).toEqual([]);
    expect(attempt(format, "", [change("one")], { model: usual(all) }).edits).toEqual([]);
  });

  test("a change that changes nothing makes no edit", () => {
    expect(attempt(format, usual(all), [...setting(all), change("absent")])).toMatchObject({ edits: [], refused: [] });
  });

  test("a key that the order lacks goes last", () => {
    expect(write(format, usual(all), [change("six", "x")], { order })).toBe(usual([...all, ["six", "x"]]));
  });

  test("a file can be emptied and filled again", () => {
    const emptied = write(
      format,
      usual(all),
      all.map(([key]) => change(key)),
    );
    expect(specimen.readIndependently(emptied)).toEqual({});
    expect(write(format, emptied, setting(all), { model: usual(all) })).toBe(usual(all));
  });

  test.each([undefined, "<{ broken"])("a file is created with the model %s", (model) => {
    expect(specimen.readIndependently(write(format, "", setting(all), { model, order }))).toEqual(
      Object.fromEntries(all),
    );
  });

  test("a merge conflict is named with its line, by reading and by editing", () => {
    const text = usual(all).replace("text two", "\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n");
    const expected = new RegExp(`^${text.split("\n").indexOf("<<<<<<< HEAD") + 1}: .*merge-conflict`);
    expect(failure(() => read(format, text))).toMatch(expected);
    expect(failure(() => write(format, text, [change("one", "x")]))).toMatch(expected);
  });

  test.each([
    ["UTF-8 with a mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE without a mark", (text: string) => Buffer.from(text, "utf16le").swap16()],
  ])("a file in %s stays so", (_, save) => {
    const { text, encode } = decode(save(usual(all)));
    expect(encode(write(format, text, [change("six", "Größe")]))).toEqual(save(usual([...all, ["six", "Größe"]])));
  });

  test("20,000 entries go in between 20,000 others at once", () => {
    const many = Array.from({ length: 40_000 }, (_, index): Pair => [`key${index}`, `text ${index}`]);
    const half = (rest: number) => many.filter((_, index) => index % 2 === rest);
    expect(write(format, usual(half(0)), setting(half(1)), { model: usual(many) }) === usual(many)).toBe(true);
  });
});
