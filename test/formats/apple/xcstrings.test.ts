import { expect, test } from "vitest";
import { project } from "../../support/project.ts";

const path = "Localizable.xcstrings";
const unit = (value: string, state = "translated") => ({ stringUnit: { state, value } });
const plural = (forms: object) => ({ variations: { plural: forms } });
const catalog = (strings: object, sourceLanguage = "en") => ({ sourceLanguage, strings, version: "1.0" });

async function filled(strings: object, culture = "de") {
  const folder = await project({ [path]: catalog(strings) }, { targetCultures: [culture] });
  expect((await folder.fill()).problems).toEqual([]);
  return { ...folder, strings: folder.json(path).strings };
}

test("a key without a source localization is its own text, and what is stale or not for translating is left", async () => {
  const left = { Acme: { shouldTranslate: false }, Old: { extractionState: "stale" } };
  expect((await filled({ ...left, Open: {} })).strings).toEqual({
    ...left,
    Open: { localizations: { de: unit("[DE] Open", "needs_review") } },
  });
});

test("a substitution gets the target's forms, with its argument's number and type", async () => {
  const en = (forms: object, text: object) => ({
    ...text,
    substitutions: { n: { argNum: 1, formatSpecifier: "lld", ...plural(forms) } },
  });
  const source = en({ one: unit("%arg seat"), other: unit("%arg seats") }, unit("Book %#@n@"));
  const { strings } = await filled({ k: { localizations: { en: source } } }, "ja");
  expect(strings.k.localizations.ja).toEqual(
    en({ other: unit("[JA] %arg seats", "needs_review") }, unit("[JA] Book %#@n@", "needs_review")),
  );
});

test("each device's text is translated", async () => {
  const devices = (prefix: string, state?: string) => ({
    variations: { device: { mac: unit(`${prefix}Click`, state), other: unit(`${prefix}Tap`, state) } },
  });
  const { strings } = await filled({ k: { localizations: { en: devices("") } } });
  expect(strings.k.localizations.de).toEqual(devices("[DE] ", "needs_review"));
});

test("a string that a person varied otherwise than the source is theirs", async () => {
  const strings = {
    "%lld sheep": { localizations: { de: plural({ one: unit("%lld Schaf"), other: unit("%lld Schafe") }) } },
    k: { localizations: { de: unit("%lld Tg."), en: plural({ one: unit("%lld day"), other: unit("%lld days") }) } },
  };
  expect((await filled(strings)).strings).toEqual(strings);
});

test("a machine's text that was marked as reviewed in Xcode is a person's", async () => {
  const { read, write, coverage } = await filled({ Open: {}, Shut: {} });
  write(path, read(path).replace("needs_review", "translated"));
  expect(await coverage("de")).toMatchObject({ human: 1, machine: 1 });
});

test("the catalog names its source language", async () => {
  const { fill, json } = await project({ [path]: catalog({ Öffnen: {} }, "de") }, { targetCultures: ["de", "fr"] });
  await fill();
  expect(Object.keys(json(path).strings.Öffnen.localizations)).toEqual(["fr"]);
});

test("a person's substitution, or their plain text for one, is valid and complete", async () => {
  const embedded = (name: string, one: string, other: string) => ({
    ...unit(`%#@${name}@`),
    substitutions: { [name]: { formatSpecifier: "lld", ...plural({ one: unit(one), other: unit(other) }) } },
  });
  const strings = {
    "waved %lld": { localizations: { de: embedded("n", "hat gewinkt", "haben gewinkt"), en: unit("waved") } },
    "fans %lld": { localizations: { de: unit("Fans: %lld"), en: embedded("n", "%arg fan", "%arg fans") } },
    "likes %lld": { localizations: { de: unit("%lld mögen es"), en: unit("liked it") } },
  };
  const app = await filled(strings);
  expect(app.strings).toEqual(strings);
  expect(await app.coverage("de")).toMatchObject({ invalid: 0, missing: 0, orphan: 0 });
});
