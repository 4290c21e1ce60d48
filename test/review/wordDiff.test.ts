import fc from "fast-check";
import { expect, test } from "vitest";
import { wordDiff } from "../../src/review/wordDiff.ts";

const marked = (before: string, after: string, culture = "en") =>
  wordDiff(before, after, culture)
    .map(({ kind, text }) => ({ same: text, removed: `[-${text}]`, added: `[+${text}]` })[kind])
    .join("");

test.each([
  ["Keep my account", "Delete my account", "[-Keep][+Delete] my account"],
  ["within 14 days", "within 30 working days", "within [-14][+30 working] days"],
  ["Sign in now", "Log out now!", "[-Sign in][+Log out] now[+!]"],
])("marks whole words: %s", (before, after, expected) => {
  expect(marked(before, after)).toBe(expected);
});

test("finds words in a script without spaces", () => {
  expect(marked("ファイルを保存", "ファイルを削除", "ja")).toBe("ファイルを[-保存][+削除]");
});

test("both texts can be read from the difference", () => {
  const text = fc.array(fc.constantFrom("a", "bc", " ", " ", ".", "\n")).map((all) => all.join(""));
  const property = fc.property(text, text, (before, after) => {
    const without = (kind: string) =>
      wordDiff(before, after, "en")
        .flatMap((piece) => (piece.kind === kind ? [] : piece.text))
        .join("");
    expect([without("added"), without("removed")]).toEqual([before, after]);
  });
  fc.assert(property, { seed: 18 });
});
