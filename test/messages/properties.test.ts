import fc from "fast-check";
import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";
import { prepare } from "../../src/messages/prepare.ts";
import { syntaxNames } from "../../src/messages/registry.ts";
import { verifyHuman, verifyMachine } from "../../src/messages/verify.ts";
import { echo, roundTrip, rulesFor, styles, textOf } from "./roundTrip.ts";

const options = { seed: 7, numRuns: 1500 };
const textFrom = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((list) => list.join(""));
const noise = textFrom([
  ..."{}<>%$&_#'\"|@:,.()1 \n",
  ...[
    "word",
    " more words ",
    "{0}",
    "{a}",
    "{{a}}",
    "%s",
    "%%",
    "<b>",
    "</b>",
    "<br>",
    "&amp;",
    "$t(a)",
    "X1X",
    "90001",
  ],
  ...["{n, plural, one {", "} other {", "}}", "https://a.b/", "😀", '<x id="1"/>'],
]);
const anyRules = fc
  .tuple(fc.constantFrom(...syntaxNames), fc.constantFrom(undefined, "&" as const, "_" as const))
  .map(([syntax, accessKey]) => rulesFor(syntax, { accessKey }));
const anyStyle = fc.constantFrom(...styles);

test("whatever the source and the reply, the result is a fault or passes both checks", () => {
  fc.assert(
    fc.property(noise, noise, anyRules, anyStyle, (source, added, rules, style) => {
      const result = roundTrip(source, rules, (text) => text + added, style);
      if ("fault" in result) expect(result.fault).toMatch(/^.+$/);
      else {
        expect(verifyHuman(source, result.text, rules)).toBeUndefined();
        expect(verifyMachine(source, result.text, rules)).toBeUndefined();
      }
    }),
    options,
  );
});

test("a well-formed text that is echoed comes back unchanged", () => {
  const text = textFrom([
    "word",
    " ",
    ", ",
    ". ",
    "\n",
    "(",
    ")",
    "7",
    "{0}",
    "{name}",
    "%1$s ",
    "<b>bold</b>",
    "&nbsp;",
  ]);
  fc.assert(
    fc.property(text, anyRules, anyStyle, (source, rules, style) => {
      // In Fluent a line that starts with a full stop is an attribute, and no text.
      fc.pre(rules.syntax !== "fluent" || !/\n *\./.test(source));
      expect(roundTrip(source, rules, echo, style)).toEqual({ text: source });
    }),
    options,
  );
});

test("intl-messageformat shows any words as they were translated", () => {
  const words = textFrom([..."{}<>#'|/ a"]);
  fc.assert(
    fc.property(words, words, fc.boolean(), (before, after, inPlural) => {
      const source = inPlural ? "{n, plural, other {a {v} b}}" : "a {v} b";
      const prepared = prepare(source, rulesFor("icu", { targetCulture: "ja" }));
      const segments = prepared.segments.map((segment) => segment.with(0, `a${before}`).with(2, after));
      const shown = new IntlMessageFormat(textOf(prepared.assemble(segments)), "ja").format({ n: 1, v: "V" });
      expect(shown).toBe(`a${before}V${after}`);
    }),
    options,
  );
});

// With quadratic parsing these would not finish.
test.each([
  "{",
  "{{a",
  "{ ",
  "{a,",
  "<a ",
  '<a b="',
  "<code>",
  "$t(",
  "%1",
  "'{",
  "&a",
  "a@",
  "www.",
  "@:",
  " ",
  "a,\n",
])("a long run of %j is read to its end", (unit) => {
  const run = unit.repeat(100_000 / unit.length);
  for (const syntax of ["dotnet", "icu"]) {
    const rules = rulesFor(syntax, { accessKey: "&" });
    expect(verifyHuman("Hi", `{9} ${run}`, rules)).toMatch(/has \{9\}/);
    expect(prepare(`Hi {0} ${run}.`, rules).segments[0]?.[0]).toBe("Hi ");
  }
});
