import fc from "fast-check";
import { expect, test } from "vitest";
import { syntaxOf } from "../../src/messages/registry.ts";
import { runsOf } from "../../src/review/runsOf.ts";

test.each([
  ["dotnet", "{{0}} costs {0,-8:N2}", ["{{0}}", "{0,-8:N2}"]],
  ["dotnet", "Read <b>{0}</b> at https://example.com", ["<b>", "{0}", "</b>"]],
  ["i18next", "{{ count }} of $t(other.key)", ["{{ count }}", "$t(other.key)"]],
  ["printf", "%1$s has 100%% of %2$d", ["%1$s", "%2$d"]],
  ["icu", "{n, plural, one {# seat} other {# seats}} left", ["{n, plural, one {", "#", "} other {", "#", "}}"]],
  ["icu", "Broken {n, plural,", []],
])("marks the placeholders of %s in %s", (syntax, text, marked) => {
  expect(runsOf(text, syntaxOf(text, syntax)).filter((_, index) => index % 2 === 1)).toEqual(marked);
});

test("never adds, drops or moves a character", () => {
  const pieces = [
    "{",
    "}",
    "{0}",
    "{{a}}",
    "'",
    "''",
    "%s",
    "%%",
    "<b>",
    "</b>",
    "&amp;",
    "#",
    " x",
    "\n",
    "{n, plural, one {",
    "} other {",
  ];
  const texts = fc.array(fc.constantFrom(...pieces)).map((each) => each.join(""));
  const syntaxes = fc.constantFrom("braces", "smartformat", "dotnet", "i18next", "icu", "printf");
  fc.assert(
    fc.property(texts, syntaxes, (text, syntax) => runsOf(text, syntaxOf(text, syntax)).join("") === text),
    { seed: 7, numRuns: 2000 },
  );
});
