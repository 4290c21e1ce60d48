import { deserialize, serialize } from "node:v8";
import fc from "fast-check";
import { expect, test } from "vitest";
import { idOf } from "../../src/catalog/byKey.ts";
import { EntryList } from "../../src/catalog/EntryList.ts";
import { hashNumber, hashText } from "../../src/catalog/hashText.ts";
import { packEntries } from "../../src/catalog/packEntries.ts";
import { seed } from "../faults/seeded.ts";

const piece = fc.constantFrom("a", "Σ", "İ", "\n", "\r\n", '"', "\\", "],[", "\0", "\ud83d", "\ude00", "{}");
const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
const entry = fc.record(
  {
    key: fc.array(fc.oneof(text, fc.nat(3)), { minLength: 1, maxLength: 3 }),
    text,
    line: fc.integer({ min: 1, max: 1_000_000 }),
    comment: text,
    locked: fc.boolean(),
    outdated: fc.constant(true),
    keep: fc.array(text, { maxLength: 2 }),
    pluralSelector: fc.constant({ name: "count", type: "ordinal" }),
  },
  { requiredKeys: ["key", "text"] },
);
const edit = fc.record({ at: fc.nat(1_300), removed: fc.nat(3), added: fc.array(entry, { maxLength: 3 }) });

const numbered = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ key: [`key${index}`], text: `Text ${index}`, line: index + 1 }));

test("any entries come back as they went in, after any edits, and from the index", () => {
  fc.assert(
    fc.property(fc.constantFrom(0, 1, 512, 1_300), fc.array(edit, { minLength: 1, maxLength: 4 }), (size, edits) => {
      let entries = numbered(size);
      let packed = packEntries(entries);
      for (const { at, removed, added } of edits) {
        entries = entries.toSpliced(at, removed, ...added);
        packed = deserialize(serialize(packEntries(entries, packed)));
      }
      const list = new EntryList(packed);
      const backwards = [...entries.keys()].reverse();
      const single = backwards.map((index) => list.at(index)).reverse();
      expect(single).toEqual(entries);
      const unread = new EntryList(packed);
      expect(entries.map((_, index) => unread.textAt(index))).toEqual(entries.map(({ text }) => text));
      expect(new EntryList(packed).all()).toEqual(entries);
      expect(list.all().every((each, index) => each === single[index])).toBe(true);
      expect(list.ids({ ignoresCase: true })).toEqual(entries.map(({ key }) => idOf(key, { ignoresCase: true })));
      expect(
        entries.map((_, at) => [list.hashAt(at), list.hashNumberAt(at), list.hasTextAt(at), !!list.markedAt(at)]),
      ).toEqual(
        entries.map(({ text, locked, outdated }) => [
          hashText(text),
          hashNumber(hashText(text)),
          text !== "",
          !!(locked || outdated) || !text.isWellFormed(),
        ]),
      );
      expect(packed.idsDigest).toBe(packEntries(entries).idsDigest);
    }),
    { seed, numRuns: 40 },
  );
});

test("a new entry costs one new block, however often one is added in the same place", () => {
  let entries = numbered(5_000);
  let packed = packEntries(entries);
  for (let index = 0; index < 10; index++) {
    entries = entries.toSpliced(2_400, 0, { key: [`new${index}`], text: "New", line: 1 });
    const next = packEntries(entries, packed);
    expect(next.blocks.filter((block) => !packed.blocks.includes(block))).toHaveLength(1);
    expect(next.blocks).toHaveLength(10);
    packed = next;
  }
});

test("a text that moves into the next entry is a change", () => {
  const of = (...texts: string[]) => texts.map((text, index) => ({ key: [index], text }));
  expect(new EntryList(packEntries(of("a", "bc"), packEntries(of("ab", "c")))).all()).toEqual(of("a", "bc"));
});
