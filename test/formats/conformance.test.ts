import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Change } from "../../src/catalog/entry.ts";
import { decode } from "../../src/files/encoding.ts";
import type { EditContext } from "../../src/formats/format.ts";
import { formats } from "../../src/formats/registry.ts";
import { anyString, awkward } from "./awkward.ts";
import type { Layout, Pair } from "./specimen.ts";
import { specimens } from "./specimens.ts";
import * as plain from "./write.ts";

const seeded = { seed: 20_260_101, numRuns: 100 };
const all: Pair[] = ["one", "two", "three", "four", "five"].map((key) => [key, `text ${key}`]);
const { failure } = plain;

/** A store takes an empty text and an absent one for the same. */
const filled = (texts: object) => Object.fromEntries(Object.entries(texts).filter(([, text]) => text !== ""));

const loaded = await Promise.all(formats.map(async ({ name, load }) => [name, await load()] as const));

describe.each(loaded)("%s", (name, format) => {
  const specimen = specimens[name];
  test("has a specimen", () => expect(specimen).toBeDefined());
  if (!specimen) return;

  const keyOf = specimen.key ?? ((word: string) => [word]);
  const order = all.map(([key]) => keyOf(key));
  const change = (key: string, text?: string) => plain.change(keyOf(key), text);
  const setting = (entries: Pair[]) => entries.map(([key, text]) => change(key, text));
  const base = { sourceCulture: "en", ...specimen.context };
  const read = (text: string) => plain.read(format, text, base);
  const attempt = (text: string, changes: Change[], context: Partial<EditContext> = {}) =>
    plain.attempt(format, text, changes, { ...base, order, ...context });
  const write = (text: string, changes: Change[], context: Partial<EditContext> = {}) =>
    plain.write(format, text, changes, { ...base, order, ...context });
  const modelOf = (entries: Pair[], layout: Layout) => specimen.model?.(entries, layout) ?? layout(entries);
  const expectTexts = (saved: string, texts: Pair[]) => {
    const expected = texts.filter(([, text]) => text !== "");
    const entries = read(saved).filter(({ text }) => text !== "");
    expect(new Map(entries.map(({ key, text }) => [JSON.stringify(key), text]))).toEqual(
      new Map(expected.map(([key, text]) => [JSON.stringify(keyOf(key)), text])),
    );
    if (specimen.readIndependently)
      expect(filled(specimen.readIndependently(saved))).toEqual(Object.fromEntries(expected));
  };

  const layouts = Object.entries(specimen.layouts).flatMap(([title, layout]): [string, Layout][] => [
    [title, layout],
    [`${title}, CRLF`, (entries) => layout(entries).replaceAll("\n", "\r\n")],
  ]);
  const usual: Layout = layouts[0]?.[1] ?? String;

  describe.each(layouts)("%s", (_, file) => {
    const model = modelOf(all, file);

    test("reads entries in order, with their lines", () => {
      const text = file(all);
      expect(read(text).map((entry) => [entry.key, entry.text])).toEqual(all.map(([key, each]) => [keyOf(key), each]));
      const lines = text.split("\n");
      for (const [index, { line = 0 }] of read(text).entries()) {
        // A record may open a line above its key.
        const shown = lines[line - 1]?.match(/\b(one|two|three|four|five)\b/) ? lines[line - 1] : lines[line];
        expect(shown).toContain(all[index]?.[0]);
      }
    });

    test("any mix of insertions, replacements and removals gives the file as its author would have typed it", () => {
      const states = fc.array(fc.tuple(fc.boolean(), fc.constantFrom("leave", "set", "remove")), {
        minLength: all.length,
        maxLength: all.length,
      });
      const property = fc.property(states, (state) => {
        const before = all.filter((_, index) => state[index]?.[0]);
        const changes = all.flatMap(([key], index) =>
          state[index]?.[1] === "leave" ? [] : [change(key, state[index]?.[1] === "set" ? `new ${key}` : undefined)],
        );
        const after = all.flatMap(([key, text], index): Pair[] => {
          const [isThere, action] = state[index] ?? [];
          return action === "set" ? [[key, `new ${key}`]] : isThere && action === "leave" ? [[key, text]] : [];
        });
        fc.pre(before.length > 0 && after.length > 0);
        // A bilingual file copies its entries from the source, and a single line shows no line end.
        const needsModel = format.bilingual || !file(before).includes("\n");
        expect(write(file(before), changes.toReversed(), needsModel ? { model } : {})).toBe(file(after));
      });
      fc.assert(property, seeded);
    });

    test("a blank file is laid out like its model", () => {
      const texts = all.slice(1, 3).map(([key]): Pair => [key, `neu ${key}`]);
      for (const blank of ["", " \n"]) {
        const created = write(blank, setting(texts), { model });
        expectTexts(created, texts);
        if (!specimen.hasOwnSkeleton) expect(created).toBe(file(texts));
      }
    });

    test("any string reads back equal, as a key and as a text, and no other byte moves", () => {
      const before = file(all);
      const check = (value: string) => {
        const replaced = attempt(before, [change("two", value)]);
        if (replaced.refused.length > 0) {
          expect([replaced.text, specimen.unwritable?.test(value)]).toEqual([before, true]);
        } else {
          expectTexts(decode(Buffer.from(replaced.text)).text, all.with(1, ["two", value]));
          expect(replaced.text.startsWith(before.slice(0, before.indexOf("two") + 3))).toBe(true);
          expect(replaced.text.endsWith(before.slice(before.indexOf("text two") + 9))).toBe(true);
        }

        if (specimen.hasFixedKeys) return;
        const key = `k${value}`;
        const inserted = attempt(before, [change(key, value)], { order: [keyOf("one"), keyOf(key)] });
        if (inserted.refused.length > 0) {
          const isExcused = specimen.unwritable?.test(value) || specimen.unwritableKey?.test(key);
          expect([inserted.text, isExcused]).toEqual([before, true]);
        } else {
          expectTexts(decode(Buffer.from(inserted.text)).text, [...all, [key, value]]);
          expect(write(inserted.text, [change(key)])).toBe(before);
        }
      };
      fc.assert(fc.property(anyString, check), {
        ...seeded,
        numRuns: awkward.length + 50,
        examples: awkward.map((each) => [each]),
      });
    });

    test("a file that is cut off anywhere is refused, or is whole up to there", () => {
      const text = file(all).trimEnd();
      for (let length = 1; length < text.length; length++) {
        const part = text.slice(0, length);
        const result = failure(() => read(part));
        if (!specimen.isOpenEnded || result !== "no failure") expect(result, part).toMatch(/^\d+: /);
        else {
          const whole = read(part).slice(0, -1);
          expect(whole, part).toEqual(read(text).slice(0, whole.length));
        }
      }
    });
  });

  const model = modelOf(all, usual);

  test("blank text has no entries, and stays blank where there is nothing to add", () => {
    expect(read(" \r\n")).toEqual([]);
    expect(attempt("", [change("one")], { model }).edits).toEqual([]);
  });

  test("a change that changes nothing makes no edit", () => {
    expect(attempt(usual(all), [...setting(all), change("absent")])).toMatchObject({ edits: [], refused: [] });
  });

  if (!specimen.hasFixedKeys)
    test("a key that the order lacks goes last", () => {
      const six: Pair[] = [...all, ["six", "x"]];
      expect(write(usual(all), [change("six", "x")], { model: modelOf(six, usual) })).toBe(usual(six));
    });

  test("a file can be emptied and filled again", () => {
    const emptied = write(
      usual(all),
      all.map(([key]) => change(key)),
    );
    expectTexts(emptied, []);
    expect(write(emptied, setting(all), { model })).toBe(usual(all));
  });

  test.each([undefined, '<{ "broken'])("a file is created with the model %s", (given) => {
    expectTexts(write("", setting(all), { model: given }), all);
  });

  test("a merge conflict is named with its line, by reading and by editing", () => {
    const text = usual(all).replace("text two", "\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n");
    const expected = new RegExp(`^${text.split("\n").indexOf("<<<<<<< HEAD") + 1}: .*merge-conflict`);
    expect(failure(() => read(text))).toMatch(expected);
    expect(failure(() => write(text, [change("one", "x")]))).toMatch(expected);
  });

  test.each([
    ["UTF-8 with a mark", (text: string) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE without a mark", (text: string) => Buffer.from(text, "utf16le").swap16()],
  ])("a file in %s stays so", (_, save) => {
    const before = all.with(0, ["one", "Maß"]);
    const { text, encode } = decode(save(usual(before)));
    expect(encode(write(text, [change("two", "Größe")]))).toEqual(save(usual(before.with(1, ["two", "Größe"]))));
  });

  if (!specimen.hasFixedKeys)
    test("5,000 entries go in between 5,000 others at once", () => {
      const many = Array.from({ length: 10_000 }, (_, index): Pair => [`key${index}`, `text ${index}`]);
      const half = (rest: number) => many.filter((_, index) => index % 2 === rest);
      const context = { model: modelOf(many, usual), order: many.map(([key]) => keyOf(key)) };
      expect(write(usual(half(0)), setting(half(1)), context) === usual(many)).toBe(true);
    });
});
