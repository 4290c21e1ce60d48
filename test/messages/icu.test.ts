import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";
import { prepare } from "../../src/messages/prepare.ts";
import { echo, roundTrip, rulesFor, sent, styles, textOf } from "./roundTrip.ts";

const into = (targetCulture: string) => rulesFor("icu", { targetCulture });
const format = (text: string, values: object, culture = "en") =>
  new IntlMessageFormat(text, culture).format({ b: (chunks: string[]) => `*${chunks.join("")}*`, ...values });
const seats = "{n, plural, =0 {No seats} one {# seat} other {# seats}}";

test.each([
  ["pl", "=0 one few many other", ["No seats", "1 seat", "2 seats", "5 seats", "1.5 seats"]],
  [
    "ar",
    "=0 zero one two few many other",
    ["No seats", "0 seats", "1 seat", "2 seats", "3 seats", "11 seats", "100 seats"],
  ],
  ["ja", "=0 other", ["No seats", "5 seats"]],
])("a plural into %s has its categories, each sent as a sentence", (culture, labels, sentences) => {
  expect(sent(seats, into(culture))).toEqual(sentences);
  const text = textOf(roundTrip(seats, into(culture), (sentence) => sentence.toUpperCase()));
  expect(text.match(/\S+(?= \{)/g)?.join(" ")).toBe(labels);
  expect(format(text, { n: 7 }, culture)).toMatch(/^[7٧] SEATS$/);
});

test("text around a selector goes into each branch", () => {
  const source = "Pick all {k, select, none {free} other {{k}}} rows";
  expect(sent(source, into("de"))).toEqual(["Pick all free rows", 'Pick all <x id="1"/> rows']);
  expect(roundTrip(source, into("de"), echo)).toEqual({
    text: "{k, select, none {Pick all free rows} other {Pick all {k} rows}}",
  });
});

test("a form that covers more numbers than the source's shows the number", () => {
  const source = "{n, plural, one {A seat} other {# seats}}";
  expect(sent(source, into("ru"))[0]).toBe("21 seats");
  expect(sent(source, into("de"))[0]).toBe("A seat");
});

test("ordinals get the target's ordinal categories", () => {
  const source = "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}} floor";
  expect(sent(source, into("de"))).toEqual(["5th floor"]);
  expect(roundTrip(source, into("de"), "5. Stock")).toEqual({ text: "{n, selectordinal, other {#. Stock}}" });
});

test.each([
  "{n, plural, one {# cat} other {# cats}} and {m, plural, one {# dog} other {# dogs}}",
  "{n, plural, one {# is} other {# are}} in {n, plural, =0 {none} one {it} other {them}}",
  "{n, plural, offset:1 =0 {Nobody} =1 {{g}} one {{g} and # more} other {{g} and # others}} met {g, select, f {her} other {them}}",
  "{g, select, f {She has {n, plural, one {# cat} other {# cats}}} other {They have none}}.",
  "Issue #4: <b>{n, plural, one {# '{x}' item} other {# items, it''s '#'}}</b> at {m, number, ::percent}",
  "See https://example.com/#top for {n, plural, one {# tip} other {# tips}}",
])("flattening keeps the meaning of %s", (source) => {
  for (const style of styles) {
    const text = textOf(roundTrip(source, into("en"), echo, style));
    for (const n of [0, 1, 2, 5]) {
      for (const values of [
        { n, m: 1, g: "f" },
        { n, m: 3, g: "x" },
      ]) {
        expect(format(text, values)).toEqual(format(source, values));
      }
    }
  }
});

test.each([
  ["Ouvrir l'X1X", "Ouvrir l'eau"],
  ["C'est 'X1X' :-{", "C'est 'eau' :-{"],
])("the reply %s is escaped", (reply, shown) => {
  expect(format(textOf(roundTrip("Open the {item}", into("fr"), reply, "token")), { item: "eau" })).toBe(shown);
});

test("a plural in a catalog of another syntax is still not sent as code", () => {
  expect(sent(seats, rulesFor("i18next", { targetCulture: "ja" }))).toEqual(["No seats", "5 seats"]);
});

test.each([
  ["{n, plural, one {# seat}", /not closed/],
  ["{n, plural, one {# seat}}", /no "other"/],
  ["{a, select, other {".repeat(5000), /nested/],
  [Array.from({ length: 12 }, (_, i) => `{a${i}, select, x {a} other {b}}`).join(" "), /500 variants/],
  ["{a, plural, offset:1 other {# x}} {b, plural, offset:1 other {# y}}", /offset/],
])("a source that cannot be used gives a fault (%#)", (source, fault) => {
  const prepared = prepare(source, into("de"));
  expect(prepared.assemble(prepared.segments)).toEqual({ fault: expect.stringMatching(fault) });
});

test("a text whose variants together are over the limit for one text is refused", () => {
  const text = `${"word ".repeat(30_000)}{n, plural, one {# seat} other {# seats}}`;
  expect(roundTrip(text, rulesFor("icu", { targetCulture: "ar" }), echo)).toEqual({
    fault: expect.stringContaining("500,000 characters"),
  });
});
