import { expect, test } from "vitest";
import { suffixPlurals } from "../../../src/formats/kit/suffixPlurals.ts";

test.each([
  [["cart", "seat_one"], { base: ["cart", "seat"], category: "one", type: "cardinal" }],
  [["place_ordinal_two"], { base: ["place"], category: "two", type: "ordinal" }],
  [["seat_one_other"], { base: ["seat_one"], category: "other", type: "cardinal" }],
] as const)("%j is split and joined again", (key, plural) => {
  expect(suffixPlurals.split(key)).toEqual(plural);
  expect(suffixPlurals.join(plural)).toEqual(key);
});

test("only a suffix of the last segment counts", () => {
  for (const key of [["seat"], ["_one"], ["someone"], ["seat_one", "label"], ["seat_one", 0]]) {
    expect(suffixPlurals.split(key)).toBeUndefined();
  }
});
