import { expect, test } from "vitest";
import { parentsOf, parseCulture, parseNamedCulture } from "../../src/catalog/culture.ts";
import { textOfKey } from "../../src/catalog/textOfKey.ts";

test.each([
  ["pt_br", "pt-BR"],
  ["PT-BR", "pt-BR"],
  ["pt-rBR", "pt-BR"],
  ["b+sr+Latn", "sr-Latn"],
  ["zh-hant-tw", "zh-Hant-TW"],
  ["zh-CHT", "zh-Hant"],
  ["es-419", "es-419"],
  ["ru-RU", "ru-RU"],
  ["fil", "fil"],
  ["qps-Ploc", "qps-ploc"],
  ["Api", undefined],
  ["zz", undefined],
  ["my-page", undefined],
])("%s in a path is %s", (name, tag) => expect(parseCulture(name)).toBe(tag));

test("a person may name any real language, and nothing else", () => {
  expect(["tlh", "bho-IN", "german", "zz", "../de"].map(parseNamedCulture)).toEqual([
    "tlh",
    "bho-IN",
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  ["es-MX", ["es"]],
  ["zh-TW", ["zh-Hant"]],
  ["zh-CN", ["zh-Hans", "zh"]],
  ["sr-Latn-RS", ["sr-Latn"]],
  ["en-XA", []],
])("%s falls back within its script", (culture, parents) => expect(parentsOf(culture)).toEqual(parents));

test.each(["Home.Title", "err_404", "saveButton", "SaveButton", "save-button", "common:save", "label1", "errors.404"])(
  "%s is an identifier",
  (key) => expect(textOfKey([key], true)).toBeUndefined(),
);

test.each(["Home", "Save as...", "Loading...", "OK", "E-mail", "e-mail", "Name:", "Größe", "保存", "iOS"])(
  "%s is a text",
  (key) => expect(textOfKey([key], false)).toBe(key),
);
