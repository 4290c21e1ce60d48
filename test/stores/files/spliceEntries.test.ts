import fc from "fast-check";
import { expect, test } from "vitest";
import { spliceEntries } from "../../../src/stores/files/spliceEntries.ts";

const context = { culture: "de", sourceCulture: "en", isSource: false, path: "de.txt", order: [] };
const pairsOf = (text) => text.match(/\S+/g)?.map((pair) => pair.split("=")) ?? [];

/** `key=text` pairs, with an `edit` that gives `result` whatever it is asked for. */
const formatGiving = (result, rules = {}) => ({
  ...rules,
  read: (text) => pairsOf(text).map(([key, text]) => ({ key: key.split("."), text })),
  edit: (text) => ({ edits: [{ start: 0, end: text.length, text: result }], refused: [] }),
});

const splice = (before, after, rules) =>
  spliceEntries(formatGiving(after, rules), before, [{ key: ["new"], text: "N", expected: undefined }], context).text;

test.each([
  ["loses the new text", "a=1 b=2 c=3"],
  ["changes the new text", "a=1 b=2 new=X c=3"],
  ["changes a neighbour", "a=1 b=X new=N c=3"],
  ["drops an entry far away", "b=2 c=3 new=N"],
  ["hides an entry behind a repeated key", "a=1 b=2 c=3 new=N a=X"],
])("an edit that %s is refused", (_, after) => {
  expect(() => splice("a=1 b=2 c=3", after)).toThrow("would not read back");
});

test("an edit is accepted exactly where every entry reads back", () => {
  const pair = fc.tuple(fc.constantFrom("a", "A", "b", "x.a", "y.a"), fc.constantFrom("1", "2"));
  const pairs = fc.array(
    pair.map((each) => each.join("=")),
    { maxLength: 2 },
  );
  const rules = fc.record({ ignoresCase: fc.boolean(), firstWins: fc.boolean() });
  const outcomes = new Set();
  fc.assert(
    fc.property(pairs, pairs, pairs, pairs, rules, (head, old, next, tail, { ignoresCase, firstWins }) => {
      const [before, after] = [old, [...next, "new=N"]].map((middle) => [...head, ...middle, ...tail].join(" "));
      const textsOf = (text) => {
        const all = pairsOf(text).map(([key, text]) => [ignoresCase ? key.toLowerCase() : key, text]);
        return new Map(firstWins ? all.reverse() : all);
      };
      const isSound = [...textsOf(before)].every(([key, text]) => textsOf(after).get(key) === text);
      const run = () => splice(before, after, { ignoresCase, firstWins });
      if (isSound) expect(run()).toBe(after);
      else expect(run).toThrow("would not read back");
      outcomes.add(isSound);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(outcomes.size).toBe(2);
});
