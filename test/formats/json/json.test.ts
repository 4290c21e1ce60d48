import { describe, expect, test } from "vitest";
import { json } from "../../../src/formats/json/json.ts";
import { failure, pairs, read } from "../write.ts";

test("keys keep their order and shape, and only strings are entries", () => {
  const text = '{"b":"1","404":"2","a.b":"3","a":{"b":"4"},"":"5","__proto__":"6","n":[1,true,null,"7",{"x":"8"}]}';
  const keys = [["b"], ["404"], ["a.b"], ["a", "b"], [""], ["__proto__"], ["n", 3], ["n", 4, "x"]];
  expect(pairs(json, text)).toEqual(keys.map((key, index) => [key, String(index + 1)]));
});

test("a repeated key is listed each time, but not what a later one hides", () => {
  expect(pairs(json, '{"a":"1","a":"2","b":{"x":"3"},"b":{},"c":"4","c":5}').join(" ")).toBe("a,1 a,2");
});

test("a comment belongs to the key below or beside it", () => {
  const text = `{ // the file
    // A heading

    "a": "", // beside a
    /**
     * above b
     */
    // "old": "entry",
    "b": "" /* beside b */,
    "c": "", /* before d */ "d": "" // beside d
  }`;
  expect(read(json, text).map(({ comment }) => comment)).toEqual([
    "beside a",
    "above b\nbeside b",
    undefined,
    "before d\nbeside d",
  ]);
});

test("metadata is locked", () => {
  const text = '{"$schema":"s","@@locale":"en","@a":{"description":"d"},"_comment":"c","a":"","$5":"","@you":"","":""}';
  expect(read(json, text).map(({ locked }) => locked ?? false)).toEqual([
    ...Array(4).fill(true),
    ...Array(4).fill(false),
  ]);
});

describe("a file of FormatJS descriptors", () => {
  const texts = (text: string) =>
    read(json, text)
      .filter(({ locked }) => !locked)
      .map(({ text, comment }) => [text, comment]);

  test("has only its messages as texts, with their descriptions as context", () => {
    const text = `{"a": {"defaultMessage": "Book", "description": "A verb", "file": "src/App.tsx", "line": 3},
      "b": {"defaultMessage": "Close"}}`;
    expect(texts(text)).toEqual([
      ["Book", "A verb"],
      ["Close", undefined],
    ]);
  });

  test.each([
    '{"error": {"defaultMessage": "Oops", "description": "Try again"}, "title": "Shop"}',
    '{"error": {"defaultMessage": "Oops", "description": "Try again", "title": "Shop"}}',
  ])("is not %s", (text) => {
    expect(texts(text).map(([each]) => each)).toEqual(["Oops", "Try again", "Shop"]);
  });
});

describe("a malformed file is named with line and cause", () => {
  test.each([
    ['{\n"a": "x"\n"b": "y"}', /^3: Expected a comma or }/],
    ['{\n"a": "x', /^2: .*inside a string.*half saved/],
    ['{\n"a": "x\ny"}', /^2: .*not closed on its line/],
    ['{"a": "C:\\dir"}', /^1: .*escape/],
    ['{"a": "\t"}', /^1: .*control character/],
    ["{'a': 1}", /^1: Expected a key in double quotes/],
    ['{"a":\u00A0"x"}', /^1: .*U\+00A0/],
    ['{"a": 01}', /^1: Expected a value/],
    ["[1,,2]", /^1: Expected a value/],
    ["{}\n{}", /^2: Expected the end of the file/],
    ["null", /^1: Expected \{ or \[/],
    ["{ /* a", /^1: .*inside a comment/],
    ["[".repeat(201), /^1: .*more than 200 levels/],
  ])("%#", (text, expected) => {
    expect(failure(() => read(json, text))).toMatch(expected);
  });
});
