import fc from "fast-check";
import { type ParseError, parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { json } from "../../../../src/formats/json/json.ts";
import { attempt, change, pairs, read, write } from "../../write.ts";

const order = [["a"], ["b"], ["c"], ["d"]];

describe("style", () => {
  test.each([
    ['{\n  "a": "x" // note\n}', '{\n  "a": "x", // note\n  "b": "é"\n}'],
    ['{ "a": "x" // note\n}', '{ "a": "x", // note\n  "b": "é"\n}'],
    ['{ // head\n  // about c\n  "c": "x"\n}', '{ // head\n  "b": "é",\n  // about c\n  "c": "x"\n}'],
    ['{\n  "$schema": "s",\n  "c": "x"\n}', '{\n  "$schema": "s",\n  "b": "é",\n  "c": "x"\n}'],
    ['{ "a": "x"\n, "c": "x"\n}', '{ "a": "x"\n, "b": "é"\n, "c": "x"\n}'],
    ['{ "c": "x"\n, "d": "x"\n}', '{ "b": "é"\n, "c": "x"\n, "d": "x"\n}'],
    ['{"a":"\\u00fc"}', '{"a":"\\u00fc","b":"\\u00e9"}'],
    ['{"a":"\\u00FC"}', '{"a":"\\u00FC","b":"\\u00E9"}'],
    ['{"a":"\\u00a0\\\\u00fc"}', '{"a":"\\u00a0\\\\u00fc","b":"é"}'],
  ])("%j gains an entry, and loses it again", (before, after) => {
    expect(write(json, before, [change("b", "é")], { order })).toBe(after);
    expect(write(json, after, [change("b")])).toBe(before);
  });

  test.each([
    ["{ // none yet\n}", '{ // none yet\n  "b": "x"\n}'],
    ["// none yet", '// none yet\n{\n  "b": "x"\n}\n'],
  ])("%j keeps its comment when it is filled", (before, after) => {
    expect(write(json, before, [change("b", "x")])).toBe(after);
  });

  test("new containers are indented as the file's are, and stay on one line where the model's do", () => {
    const model = '{\n  "a": "A",\n  "b": {\n    "list": ["B", "C"]\n  }\n}';
    const changes = [change(["b", "list", 1], "c"), change(["b", "list", 0], "b")];
    expect(write(json, '{\r\n\t"a": "a"\r\n}', changes, { model })).toBe(
      '{\r\n\t"a": "a",\r\n\t"b": {\r\n\t\t"list": ["b", "c"]\r\n\t}\r\n}',
    );
  });
});

describe("shape", () => {
  test.each(["", "{}"])("%j gets the model's non-texts and none of its words", (text) => {
    const shape = '"n":1.50,"on":true,"no":null,"e":"","o":{},"sizes":[1,2]';
    const model = `{"$schema":"s","@@locale":"en","_comment":"C","a":"A",${shape},"b":"B","g":{"n":1,"c":"C"}}`;
    expect(write(json, text, [change("b", "x")], { model, culture: "pt-BR" })).toBe(
      `{"$schema":"s","@@locale":"pt_BR",${shape},"b":"x"}`,
    );
  });

  test("plural forms that the model lacks go where the order has them", () => {
    const keys = ["s_one", "s_few", "s_other"];
    const context = { model: '{"s_one":"A","s_other":"B","n":1}', order: keys.map((key) => [key]) };
    const changes = keys.toReversed().map((key) => change(key, "x"));
    expect(write(json, "", changes, context)).toBe('{"s_one":"x","s_few":"x","s_other":"x","n":1}');
  });

  test.each([
    ["", '["",7,{"id":1},"x"]'],
    ['["a"]', '["a",7,{"id":1},"x"]'],
  ])("array positions never shift in %j", (before, after) => {
    expect(write(json, before, [change([3], "x")], { model: '["A",7,{"id":1,"t":"T"},"D","E"]' })).toBe(after);
  });

  test("removing an element blanks it, unless it is the last", () => {
    expect(write(json, '["a", "b", "c", "d"]', [change([0]), change([2]), change([3])])).toBe('["", "b"]');
    expect(write(json, '["a"]', [change([0]), change([1], "b")])).toBe('["", "b"]');
  });

  test("an object goes with its last entry, unless the model has it or it holds a comment", () => {
    const changes = ["a", "b", "c"].map((name) => change([name, "x"]));
    const text = '{"a":{"x":"1"},"b":{"x":"1"},"c":{/* c */"x":"1"}}';
    expect(write(json, text, changes, { model: '{"b":{"y":"Y"}}' })).toBe('{"b":{},"c":{/* c */}}');
  });

  test("null and an empty string give way to a text or a container", () => {
    const changes = [change("a", "x"), change(["b", "t"], "x"), change(["c", 0], "x")];
    expect(write(json, '{"a":null,"b":null,"c":""}', changes)).toBe('{"a":"x","b":{"t":"x"},"c":["x"]}');
  });

  test("a value of another kind is refused, and the other changes are made", () => {
    const keys = [["o"], ["n"], ["s", "x"], ["l", "x"], ["o", 0], ["n", "x"]];
    const changes = [...keys, ["ok"]].map((key) => change(key, "x"));
    const { text, refused } = attempt(json, '{"o":{},"n":1,"s":"mine","l":["a"]}', changes);
    expect(text).toBe('{"o":{},"n":1,"s":"mine","l":["a"],"ok":"x"}');
    expect(refused.map(({ key }) => key).sort()).toEqual(keys.sort());
  });

  test("of a repeated key the last is replaced, and all are removed", () => {
    expect(write(json, '{"a":"1","a":"2"}', [change("a", "x")])).toBe('{"a":"1","a":"x"}');
    expect(write(json, '{"a":"1","b":"","a":"2"}', [change("a")])).toBe('{"b":""}');
  });
});

test("however a file is spaced and commented, edits keep it valid, and insertions keep every byte", () => {
  const gap = fc.constantFrom("", "", " ", "\n", "\n  ", "\r\n\t", " /* c */ ", " // c\n", "\n// c\n");
  const member = fc.record({ isThere: fc.boolean(), act: fc.nat(2), gaps: fc.tuple(gap, gap, gap) });
  const members = fc.array(member, { minLength: 4, maxLength: 4 });
  const property = fc.property(members, fc.boolean(), gap, (states, trailing, last) => {
    const named = states.map((state, index) => ({ ...state, name: "abcd".charAt(index) }));
    const there = named.filter(({ isThere }) => isThere);
    const body = there.map(({ name, gaps }) => `${gaps[0]}"${name}":${gaps[1]}"old"${gaps[2]}`).join(",");
    const before = `{${body}${trailing && body ? "," : ""}${last}}`;
    const changes = named.flatMap(({ name, act }) => (act ? [change(name, act === 1 ? "new" : undefined)] : []));
    const expected = named.flatMap(({ name, act, isThere }) =>
      act === 1 ? [[name, "new"]] : act === 0 && isThere ? [[name, "old"]] : [],
    );
    const errors: ParseError[] = [];
    const after = write(json, before, changes, { order });
    expect(Object.entries(parse(after, errors, { allowTrailingComma: trailing })), after).toEqual(expected);
    expect(errors, after).toEqual([]);
    const additions = named.flatMap(({ name, isThere }) => (isThere ? [] : [change(name, "new")]));
    const { edits } = attempt(json, before, additions, { order });
    if (body) expect(edits.filter(({ start, end }) => end > start)).toEqual([]);
  });
  fc.assert(property, { seed: 11, numRuns: 3000 });
});

test("any document filled in two steps ends up equal to its model", () => {
  const documents = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 4 }), { minKeys: 1 });
  const property = fc.property(documents, fc.constantFrom(0, 2), fc.nat(), (document, indent, pick) => {
    const model = JSON.stringify(document, null, indent);
    const texts = read(json, model).filter(({ text }) => text !== "");
    fc.pre(texts.length > 0 && !texts.some(({ locked }) => locked));
    const step = (text: string, bit: number) =>
      write(
        json,
        text,
        texts.filter((_, index) => ((pick >> index) & 1) === bit),
        { model },
      );
    const filled = step(step("", 0), 1);
    expect(pairs(json, filled)).toEqual(pairs(json, model));
    expect(JSON.parse(filled)).toEqual(JSON.parse(model));
  });
  fc.assert(property, { seed: 13, numRuns: 500 });
});
