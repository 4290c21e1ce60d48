import { expect, test } from "vitest";
import { stringsdict } from "../../../src/formats/apple/stringsdict/stringsdict.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, pairs } from "../write.ts";

const strings = (texts: object) =>
  Object.entries(texts)
    .map(([key, text]) => `<key>${key}</key><string>${text}</string>`)
    .join("");
const rule = { NSStringFormatSpecTypeKey: "NSStringPluralRuleType", NSStringFormatValueTypeKey: "lu" };
const file = (format: string, variable: string, forms: object) =>
  `<plist version="1.0"><dict><key>m</key><dict>${strings({ NSStringLocalizedFormatKey: format })}<key>${variable}</key><dict>${strings({ ...rule, ...forms })}</dict></dict></dict></plist>`;
const source = file("Found %#@n@", "n", { zero: "no file", one: "%lu file", other: "%lu files" });

test("a new file gets the source's rule and the culture's forms, and a partial one its missing forms", async () => {
  const app = await project({
    "App/en.lproj/Localizable.stringsdict": source,
    "App/de.lproj/Localizable.stringsdict": file("%#@n@ gefunden", "n", { other: "%lu Dateien" }),
  });
  expect((await app.fill({ to: ["de", "pl"] })).problems).toEqual([]);
  const many = "[PL] %lu files";
  expect(app.read("App/pl.lproj/Localizable.stringsdict")).toBe(
    file("[PL] Found %#@n@", "n", { zero: "[PL] no file", one: "[PL] %lu file", few: many, many, other: many }),
  );
  expect(app.read("App/de.lproj/Localizable.stringsdict")).toBe(
    file("%#@n@ gefunden", "n", { zero: "[DE] no file", one: "[DE] %lu file", other: "%lu Dateien" }),
  );
});

test("a message whose variables a translator renamed is left whole", async () => {
  const app = await project({
    "en.lproj/Localizable.stringsdict": source,
    "pl.lproj/Localizable.stringsdict": file("%#@pliki@", "pliki", { other: "%lu plików" }),
  });
  expect(await app.coverage("pl")).toMatchObject({ missing: 0, orphan: 0, invalid: 0 });
});

test("a message is not written without its other form", () => {
  const changes = [change(["m", "NSStringLocalizedFormatKey"], "%#@n@"), change(["m", "n", "one"], "x")];
  const { text, refused } = attempt(stringsdict, "", changes, { model: source });
  expect([text, refused.length]).toEqual(["", 2]);
});

test("a key without a value is named", () => {
  expect(failure(() => pairs(stringsdict, "<plist><dict>\n<key>a</key></dict></plist>"))).toMatch(/^2: In a <dict>/);
});

test("a variable that only takes up an argument is copied", () => {
  const withUnused = (text: string) =>
    text.replace("<key>n</key>", `<key>x</key><dict>${strings({ ...rule, other: "" })}</dict>$&`);
  const changes = [change(["m", "NSStringLocalizedFormatKey"], "%#@x@%#@n@"), change(["m", "n", "other"], "Dateien")];
  expect(attempt(stringsdict, "", changes, { model: withUnused(source) }).text).toBe(
    withUnused(file("%#@x@%#@n@", "n", { other: "Dateien" })),
  );
});

test("Base.lproj can be the source", async () => {
  const app = await project({
    "Base.lproj/L.stringsdict": source,
    "de.lproj/L.stringsdict": file("%#@n@", "n", { other: "%lu Dateien" }),
  });
  expect(await app.coverage("de")).toMatchObject({ human: 2, missing: 2 });
});
