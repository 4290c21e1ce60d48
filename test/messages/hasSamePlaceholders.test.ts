import fc from "fast-check";
import { expect, test } from "vitest";
import { hasSamePlaceholders } from "../../src/messages/hasSamePlaceholders.ts";
import { hasPlainBraces, syntaxNames } from "../../src/messages/registry.ts";
import { verifyHuman } from "../../src/messages/verify.ts";

test.each([
  ["Hello {name}, {0}", "Hallo {name}: {0}!", true],
  ["Hello {{name}}", "こんにちは{{name}}さん", true],
  ["Hello {name}", "Hallo {Name}", false],
  ["Hello {name}", "Bonjour l'{name}", false],
  ["Hello {name}", "Hallo {name} }", false],
  ["<b>{name}</b>", "<b>{name}", false],
])("%s and %s: %s", (source, translation, expected) => {
  expect(hasSamePlaceholders(source, translation, "icu")).toBe(expected);
});

test("whatever it passes, the parser passes too", () => {
  const noise = fc.constantFrom(..."ab é,:|#'\"\\&;>()[]?=/\n{}<%$@`", "http://x/", "&amp;", "plural", "t(");
  const words = fc.array(noise, { maxLength: 3 }).map((each) => each.join(""));
  const mark = fc.constantFrom("{a}", "{0}", "{{b}}", "{count}", "{{c}", "{d}}");
  const parts = fc.array(fc.tuple(mark, words, words), { minLength: 1, maxLength: 3 });
  let passed = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...syntaxNames.filter(hasPlainBraces)),
      words,
      words,
      parts,
      (syntax, first, second, rest) => {
        const source = first + rest.map(([each, after]) => each + after).join("");
        const translation = second + rest.map(([each, , after]) => each + after).join("");
        if (!hasSamePlaceholders(source, translation, syntax)) return;
        passed++;
        expect(verifyHuman(source, translation, { syntax, sourceCulture: "en", targetCulture: "de" })).toBeUndefined();
      },
    ),
    { seed: 1, numRuns: 10_000 },
  );
  expect(passed).toBeGreaterThan(500);
});
