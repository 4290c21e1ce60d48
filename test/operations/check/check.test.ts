import { describe, expect, it } from "vitest";
import { check } from "../../../src/operations/check/check.ts";
import { project, resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";

const pair = (en: object | string, target: object | string, culture = "de") => ({
  "locales/en.json": en,
  [`locales/${culture}.json`]: target,
});
const configured = (files: object, settings: object) => ({ ...files, "translator.config.json": settings });
const report = (files, options = {}) => check({ cwd: scratch(files).root, ...options });
const found = async (files, options = {}) =>
  (await report(files, options)).findings.map((each) => `${each.severity} ${each.code} ${each.key ?? ""}`.trim());

const seats = "{n, plural, one {# seat} other {# seats}}";
const seatKeys = { seat_one: "{{count}} seat", seat_other: "{{count}} seats" };
const glossary = { glossary: { keep: ["Acme"], terms: { workspace: { de: "Arbeitsbereich" } } } };

describe("each code fires for its fault, and not for the nearest sound case", () => {
  it.each([
    ["error LOC003 b", pair({ a: "Yes", b: "No" }, { a: "Ja" }), pair({ a: "Yes", b: "" }, { a: "Ja" })],
    ["error LOC003 a", pair({ a: "Yes" }, { a: "" }), pair({ a: "OK" }, { a: "OK" })],
    [
      "error LOC003 b",
      { "S.resx": resx({ a: "Yes", b: "{0} of {1}" }), "S.de.resx": resx({ a: "Ja" }) },
      { "S.resx": resx({ a: "Yes", b: "{0} / {1}" }), "S.de.resx": resx({ a: "Ja" }), "S.de-AT.resx": resx({}) },
    ],
    [
      "error LOC004 a",
      pair({ a: "Yes" }, '{"a": "Ja", "a": "Jo"}'),
      pair({ "a.b": "Yes", a: { b: "No" } }, { "a.b": "Ja", a: { b: "Nein" } }),
    ],
    ["warning LOC004 a", pair('{"a": "Yes", "a": "Yes"}', { a: "Ja" }), pair({ a: "Y", A: "Y" }, { a: "J", A: "J" })],
    [
      "error LOC005 a",
      { "S.resx": resx({ a: "Hi {0}" }), "S.de.resx": resx({ a: "Hallo {2}" }) },
      { "S.resx": resx({ a: "{0}, hi {0}" }), "S.de.resx": resx({ a: "Hallo {0}" }) },
    ],
    ["error LOC006 a", pair({ a: "<b>Go</b> on" }, { a: "<b>Los" }), pair({ a: "<b>Go</b> on" }, { a: "<b>Los</b>" })],
    [
      "error LOC006 a",
      pair({ a: "<0>Go</0> {{x}}" }, { a: "<1>Los</1> {{x}}" }),
      pair({ a: "<0>Go</0> {{x}}" }, { a: "{{x}} <0>Los</0>" }),
    ],
    [
      "error LOC007 a",
      pair({ a: seats }, { a: "{n, plural, one {# Platz}}" }),
      pair({ a: seats }, { a: "{n, plural, =1 {ein Platz} other {# Plätze}}" }),
    ],
    [
      "warning LOC007 a",
      pair({ a: seats }, { a: "{n, plural, one {# miejsce} other {# miejsc}}" }, "pl"),
      pair({ a: seats }, { a: "{n, plural, one {# place} other {# places}}" }, "fr"),
    ],
    [
      "error LOC007 seat_few",
      pair(seatKeys, { seat_one: "{{count}} a", seat_many: "{{count}} b", seat_other: "{{count}} c" }, "pl"),
      pair(seatKeys, { seat_one: "une place", seat_other: "{{count}} places" }, "fr"),
    ],
    [
      "warning LOC009 old",
      pair({ a: "Yes" }, { a: "Ja", old: "Alt" }),
      pair(seatKeys, { seat_one: "{{count}}席", seat_other: "{{count}}席" }, "ja"),
    ],
    [
      "warning LOC010 a",
      configured(pair({ a: "Your workspace" }, { a: "Dein Raum" }), glossary),
      configured(pair({ a: "Acme workspace" }, { a: "Arbeitsbereiche von Acme" }), glossary),
    ],
    [
      "error LOC012 Home.Title",
      { "S.de.resx": resx({ "Home.Title": "Start", "Sign in": "A" }), "S.fr.resx": resx({ "Sign in": "B" }) },
      { "S.de.resx": resx({ "Sign in": "Anmelden" }), "S.fr.resx": resx({ "Sign in": "Connexion" }) },
    ],
    ["error LOC013", pair({ a: "Yes" }, '{"a": "Ja'), pair({ a: "Yes" }, '\uFEFF{"a": "Ja", // note\r\n}')],
    [
      "warning LOC014",
      { ...pair({ a: "Yes" }, { a: "Ja" }), "locales/zz.json": { a: "Z" } },
      { ...pair({ a: "Yes" }, { a: "Ja" }), "locales/percentages.json": { de: 100 } },
    ],
  ])("%s (%#)", async (finding, faulty, sound) => {
    expect(await found(faulty)).toEqual([finding]);
    expect(await found(sound)).toEqual([]);
  });

  it("LOC008, for a person's text and a machine's", async () => {
    const app = await project(pair({ a: "Yes", b: "No" }, { a: "Ja" }));
    await app.fill();
    expect((await check({ cwd: app.root })).findings).toEqual([]);
    app.write("locales/en.json", { a: "Yes!", b: "No!" });
    expect((await check({ cwd: app.root })).findings).toMatchObject([
      { code: "LOC008", key: "a", file: "locales/de.json", line: 2, fix: expect.stringContaining("Edit") },
      { code: "LOC008", key: "b", line: 3, fix: 'Run "locsync fill".' },
    ]);
  });
});

it("says that a fuzzy text is marked, and not that its source changed", async () => {
  expect((await report({ "po/de.po": '#, fuzzy\nmsgid "Open"\nmsgstr "Zu"\n' })).findings).toMatchObject([
    { code: "LOC008", message: "Its file marks it as needing review." },
  ]);
});

it("places a missing text at its source, and an empty one at itself", async () => {
  expect((await report(pair({ a: "Yes", b: "No" }, { a: "" }))).findings).toMatchObject([
    { file: "locales/de.json", line: 2, key: "a", culture: "de", catalog: "locales/{culture}.json" },
    { file: "locales/en.json", line: 3, key: "b", culture: "de" },
  ]);
});

it("blames the parent culture alone for a text that its child would inherit", async () => {
  const { findings } = await report({ "S.resx": resx({ a: "Yes" }), "S.es.resx": resx({}), "S.es-MX.resx": resx({}) });
  expect(findings.map((each) => each.culture)).toEqual(["es"]);
});

describe("settings", () => {
  const half = pair({ a: "Yes", b: "No" }, { a: "Ja", old: "Alt" });

  it("set the severity of a code", async () => {
    const severity = { LOC003: "off", LOC009: "error" };
    expect(await found(configured(half, { check: { severity } }))).toEqual(["error LOC009 old"]);
  });

  it("make missing texts warnings while a minimum coverage is met", async () => {
    const at = (minCoverage: object) =>
      found(configured(half, { check: { minCoverage, severity: { LOC009: "off" } } }));
    expect(await at({ "*": 100, DE: 50 })).toEqual(["warning LOC003 b"]);
    expect(await at({ "*": 50.1 })).toEqual(["error LOC011", "warning LOC003 b"]);
    expect(await at({ fr: 1 })).toEqual(["error LOC003 b", "error LOC011"]);
  });

  it.each([
    [{ severity: { LOC099: "off" } }, /Unknown setting "check.severity.LOC099"/],
    [{ severity: { LOC003: "warn" } }, /must be .*"warning"/],
    [{ minCoverage: { de: 101 } }, /minCoverage.de" must be <=100/],
    [{ minCoverage: { german: 90 } }, /"german" is not a culture/],
  ])("refuse %j", async (settings, message) => {
    await expect(report(configured(half, { check: settings }))).rejects.toThrow(message);
  });
});

describe("the baseline", () => {
  it("accepts old findings wherever their lines move, and no new one", async () => {
    const app = scratch(pair({ a: "Yes", b: "No" }, {}));
    expect(await check({ cwd: app.root, updateBaseline: true })).toMatchObject({ errors: 0 });
    app.write("locales/en.json", { c: "New", a: "Yes", b: "No" });
    app.write("locales/de.json", { a: "Ja" });
    const before = app.snapshot();
    expect(await check({ cwd: app.root })).toMatchObject({
      findings: [{ key: "c" }],
      baseline: { accepted: 1, fixed: 1 },
    });
    expect(app.snapshot()).toEqual(before);
  });

  it("survives a merge conflict, CRLF and UTF-16", async () => {
    const app = scratch(pair({ a: "Yes", "b\n": "No" }, {}));
    await check({ cwd: app.root, updateBaseline: true });
    const [header, version, a, b] = app.read("translator.baseline").split("\n");
    const merged = [header, version, "<<<<<<< HEAD", a, "=======", b, ">>>>>>> topic"].join("\r\n");
    app.write("translator.baseline", Buffer.from(`\uFEFF${merged}`, "utf16le"));
    expect(await check({ cwd: app.root })).toMatchObject({ errors: 0, baseline: { accepted: 2 } });
  });

  it("never accepts low coverage", async () => {
    const files = configured(pair({ a: "Yes" }, {}), { check: { minCoverage: { de: 1 } } });
    expect(await found(files, { updateBaseline: true })).toEqual(["error LOC011"]);
  });

  it.each([
    ["notes.txt", "My notes", /not a baseline/],
    ["notes.txt", "version 2\n", /Upgrade locsync/],
    ["../outside", "", /out of the project's folder/],
  ])("refuses to write %s holding %j", async (baseline, text, message) => {
    const app = scratch({ ...configured(pair({ a: "Yes" }, {}), { check: { baseline } }), "notes.txt": text });
    await expect(check({ cwd: app.root, updateBaseline: true })).rejects.toThrow(message);
    expect(app.read("notes.txt")).toBe(text);
  });
});
