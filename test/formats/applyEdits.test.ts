import { expect, test } from "vitest";
import { applyEdits } from "../../src/formats/applyEdits.ts";

const edit = (start: number, end: number, text: string) => ({ start, end, text });

test("edits apply in any order, and insertions at one offset keep theirs", () => {
  expect(applyEdits("abcd", [edit(3, 4, ""), edit(1, 2, "B"), edit(1, 1, "x"), edit(1, 1, "y")])).toBe("axyBc");
});

test("edits that overlap or leave the text are an error", () => {
  expect(() => applyEdits("abcd", [edit(0, 2, ""), edit(1, 3, "")])).toThrow(RangeError);
  expect(() => applyEdits("abcd", [edit(4, 5, "")])).toThrow(RangeError);
});
