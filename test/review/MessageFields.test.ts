import fc from "fast-check";
import { expect, test } from "vitest";
import { MessageFields } from "../../src/review/MessageFields.ts";

const seats = "{n, plural, one {# seat} other {# seats}}";

function cut(source: string, translation: string, targetCulture = "pl", syntax = "icu") {
  const message = new MessageFields(source, translation, { syntax, sourceCulture: "en", targetCulture });
  const rows = message.fields.map(({ labels, sample, source: from, translation: own }) => [
    labels.join(" "),
    sample,
    from ? source.slice(...from) : "",
    own ? translation.slice(...own) : "",
  ]);
  /** Types into the fields in order, leaving those with `undefined` as they are. */
  const type = (...texts: (string | undefined)[]) =>
    message.join(
      Object.fromEntries(
        message.fields.flatMap(({ name }, at) => (texts[at] === undefined ? [] : [[name, texts[at]]])),
      ),
    );
  return { rows, type };
}

test("an untranslated plural gets the target's forms, each with a sample and its source", () => {
  const { rows, type } = cut(`You have ${seats}`, "");
  expect(rows).toEqual([
    ["", undefined, "You have ", ""],
    ["one", 1, "# seat", ""],
    ["few", 2, "# seats", ""],
    ["many", 5, "# seats", ""],
    ["other", 1.5, "# seats", ""],
  ]);
  expect(type("Masz ", "a", "b", "", "d").text).toBe("Masz {n, plural, one {a} few {b} other {d}}");
  expect(type("", " ").text).toBe("");
});

test("a change to one branch keeps the layout of the rest, and a lacking branch can be added", () => {
  const translation = "{n,plural,\n  other {# miejsca}\n  =0 {}\n  one {jedno '{'}\n}";
  const { type } = cut(seats, translation);
  expect(type(undefined, undefined, undefined, "# m.").text).toBe(translation.replace("miejsca", "m."));
  expect(type(undefined, "kilka").text).toBe("{n, plural, one {jedno '{'} few {kilka} other {# miejsca} =0 {}}");
});

test("a select offers the source's cases beside translated ones, which go when they are emptied", () => {
  const { rows, type } = cut("{g, select, male {He} other {They}}", "{g, select, männlich {Er} other {Sie}}", "de");
  expect(rows.map(([label]) => label)).toEqual(["male", "other", "männlich"]);
  expect(type("Er", undefined, "").text).toBe("{g, select, male {Er} other {Sie}}");
});

test("a plural within a select has a field for each pair", () => {
  const { rows } = cut(`{g, select, male {${seats}} other {none}}`, "", "ja");
  expect(rows.map(([label]) => label)).toEqual(["male other", "other"]);
});

test("forms between pipes are fields too, and none may be left out", () => {
  const { rows, type } = cut("One apple | :count apples", "", "pl", "laravel");
  expect(rows.map(([, , source]) => source)).toEqual(["One apple", ":count apples", ":count apples"]);
  expect(type("a", "b", "c")).toEqual({ text: "a | b | c" });
  expect(type("a", "", "c").gap).toBe("form 2");
  expect(cut("One apple|:count apples", "x |y", "pl", "laravel").type(undefined, "z").text).toBe("x |z");
});

test("a text with no selector, or a broken one, has no fields", () => {
  expect(cut(seats, "{n} 席", "ja").rows).toEqual([]);
  expect(cut(seats, "{n, plural, one {x}").rows).toEqual([]);
});

test("with nothing typed, the fields make the very text that they were cut from", () => {
  const words = fc.constantFrom("a", " b ", "'{'", "''", "{name}", "<b>c</b>", "é\n");
  const space = fc.constantFrom("", " ", "\n  ");
  const { message } = fc.letrec<{ message: string; selector: string }>((tie) => ({
    message: fc
      .array(fc.oneof({ maxDepth: 2 }, words, tie("selector")), { minLength: 1, maxLength: 2 })
      .map((all) => all.join("")),
    selector: fc
      .tuple(fc.constantFrom("plural", "select"), space, tie("message"), tie("message"))
      .map(([kind, gap, one, other]) => `{n,${gap}${kind},${gap}one${gap}{${one}}${gap}other {${other}}${gap}}`),
  }));
  fc.assert(
    fc.property(
      message,
      message,
      (source, translation) => void expect(cut(source, translation).type().text).toBe(translation),
    ),
    { seed: 18, numRuns: 200 },
  );
});
