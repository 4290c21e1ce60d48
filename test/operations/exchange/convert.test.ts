import { describe, expect, it } from "vitest";
import { convert } from "../../../src/operations/exchange/convert/convert.ts";
import { locsync } from "../../support/cli.ts";
import { project, resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";
import { createDatabase, databaseId, databaseResource } from "./database.ts";

const data = (key: string, value: string, comment = "") =>
  `<data isActive="false"><key>${key}</key><value>${value}</value><comment>${comment}</comment></data>`;
const xlocalizer = (...entries: string[]) => `<root>${entries.join("\n")}</root>`;
const valuesIn = (xml: string) =>
  Object.fromEntries([...xml.matchAll(/<data name="(.*?)".*?<value>(.*?)</gs)].map(([, key, text]) => [key, text]));
const run = (app, target: string, options = {}) => convert({ cwd: app.root, target, ...options });
const messages = (report) => report.problems.map(({ severity, message }) => `${severity}: ${message}`);
const pair = (en: object, de: object) => ({ "locales/en.json": en, "locales/de.json": de });

describe("to resx", () => {
  it("from XLocalizer's XML: beside it, with no stand-ins and one spelling of each key", async () => {
    const app = scratch({
      "Loc/LocSource.de.xml": xlocalizer(data("Sign in", "Anmelden"), data("Home", "Home", "Created by XLocalizer")),
      "Loc/LocSource.tr.xml": xlocalizer(data("Sign In", "Giriş"), data("A &amp; B", "A &amp; B {0}")),
    });
    const before = app.snapshot();
    expect(await locsync(app.root, ["convert", "resx"])).toMatchObject({
      code: 0,
      stdout: "Wrote 1 text in de to Loc/LocSource.de.resx.\nWrote 2 texts in tr to Loc/LocSource.tr.resx.\n",
      stderr: expect.stringContaining('"Sign in" for "Sign In"'),
    });
    expect(valuesIn(app.read("Loc/LocSource.de.resx"))).toEqual({ "Sign in": "Anmelden" });
    expect(valuesIn(app.read("Loc/LocSource.tr.resx"))).toEqual({ "Sign in": "Giriş", "A &amp; B": "A &amp; B {0}" });
    expect(app.snapshot()).toMatchObject(before);
  });

  it("from a database, where a source with some of the keys makes no orphans of the rest", async () => {
    const app = await project({}, { resources: [databaseResource, { path: "Res/{name}.{culture}.resx" }] });
    createDatabase(app, [
      ["en", "Title", "Welcome"],
      ["de", "Title", "Willkommen"],
      ["de", "Home", "Start"],
    ]);
    expect((await run(app, "Res/LocSource.{culture}.resx", { source: databaseId })).problems).toEqual([]);
    expect(valuesIn(app.read("Res/LocSource.resx"))).toEqual({ Title: "Welcome" });
    expect(valuesIn(app.read("Res/LocSource.de.resx"))).toEqual({ Title: "Willkommen", Home: "Start" });
    expect(await app.coverage("de")).toMatchObject({ human: 4, orphan: 0 });
  });

  it("keeps machine and outdated texts what they are", async () => {
    const app = await project(pair({ menu: { a: "Save", b: "Open" } }, { menu: { b: "Auf" } }));
    await app.fill();
    app.write("locales/en.json", { menu: { a: "Save", b: "Open!" } });
    await run(app, "S.{culture}.resx");
    expect(await app.coverage("de")).toMatchObject({ machine: 2, outdated: 2, human: 0 });
  });

  it("keeps a fuzzy text outdated", async () => {
    const app = await project({ "po/de.po": '#, fuzzy\nmsgid "Open"\nmsgstr "Zu"\n' });
    await run(app, "S.{culture}.resx");
    expect(await app.coverage("de")).toMatchObject({ outdated: 2, human: 0 });
  });

  it("keeps comments and locks", async () => {
    const app = scratch({ "S.resx": resx({ a: ["Open", "A verb"], b: ["Acme", "{Locked}"] }) });
    expect((await run(app, "out/{name}.{culture}.resx")).problems).toEqual([]);
    expect(app.read("out/S.resx")).toMatch(/<comment>A verb<.*<comment>\{Locked\}</s);
  });
});

it("writes into a database, and over its rows only by force", async () => {
  const resources = [databaseResource, { path: "locales/{culture}.json" }];
  const app = scratch({ ...pair({ a: { b: "Yes" } }, { a: { b: "Ja" } }), "translator.config.json": { resources } });
  const rows = createDatabase(app, [
    ["de", "a.b", "Jo"],
    ["de", "Mine", "Meins"],
  ]);
  await expect(run(app, databaseId)).rejects.toThrow("--force");
  expect(rows()).toHaveLength(2);
  await run(app, databaseId, { force: true });
  expect(rows()).toEqual(["de|Mine|Meins|0", "de|a.b|Ja|0", "en|a.b|Yes|0"]);
});

it("writes nothing at all where one target file has texts", async () => {
  const app = scratch({ ...pair({ a: "Yes" }, { a: "Ja" }), "out/S.de.resx": resx({ a: "Jo", b: "Bleibt" }) });
  const args = ["convert", "locales/en.json", "out/S.{culture}.resx"];
  expect(await locsync(app.root, args)).toMatchObject({ code: 2, stderr: expect.stringContaining("out/S.de.resx") });
  expect(app.snapshot()).not.toHaveProperty(["out/S.resx"]);
  expect(await locsync(app.root, [...args, "--force"])).toMatchObject({ code: 0 });
  expect(valuesIn(app.read("out/S.de.resx"))).toEqual({ a: "Ja", b: "Bleibt" });
});

it.each(["resx", "xlocalizer", "yaml", "po", "xliff", "android", "csv", "properties", "strings", "xcstrings", "arb"])(
  "gives the same texts after going through %s",
  async (format) => {
    const en = { title: 'Say "hi" & <go>', lines: " One\ntwo ", seat_one: "One seat", seat_other: "{{count}} seats" };
    const de = { title: "Sag's; Größe 😀", seat_one: "Ein Platz", seat_other: "{{count}} Plätze" };
    const app = scratch(pair(en, de));
    const { converted } = await run(app, format);
    await run(app, "back/{culture}.json", { source: converted[0].file });
    expect([app.json("back/en.json"), app.json("back/de.json")]).toEqual([en, de]);
  },
);

it("respells plurals, and keeps nesting and lists where the target has them", async () => {
  const app = scratch(pair({ cart: { seat_one: "A seat", seat_other: "{{count}} seats" }, days: ["Mon", "Tue"] }, {}));
  await run(app, "y/{culture}.yml");
  expect(app.read("y/en.yml")).toMatch(/^cart:\n {2}seat:\n {4}one: A seat\n.*\ndays:\n +- Mon\n/);
  await run(app, "res/values-{culture}/strings.xml", { source: "locales/{culture}.json" });
  expect(app.read("res/values/strings.xml")).toMatch(/<plurals name="cart.seat">.*<string-array name="days">/s);
});

it("makes Lexical's parameters of plain keys", async () => {
  const app = scratch(pair({ menu: { open: "Open" } }, { menu: { open: "Auf" } }));
  expect((await run(app, "lexical-ini")).problems).toEqual([]);
  expect(app.read("locales/de.ini")).toMatch(/Key:menu.open ?= ?Auf/);
});

it("spells out the source texts for a format whose keys are not texts", async () => {
  const app = scratch({ "S.de.resx": resx({ "Sign in": "Anmelden" }) });
  await run(app, "texts.csv");
  expect(app.read("texts.csv")).toBe("key,en,de\nSign in,Sign in,Anmelden\n");
});

it("keeps the folders of several catalogs with **", async () => {
  const app = scratch({
    "R/Home/Index.de.resx": resx({ Hi: "Hallo" }),
    "R/Cart/Index.de.resx": resx({ Pay: "Zahlen" }),
  });
  await expect(run(app, "out/{name}.{culture}.json")).rejects.toThrow("would both become");
  const { converted } = await run(app, "out/**/{name}.{culture}.json");
  expect(converted.map(({ file }) => file)).toEqual(["out/Cart/Index.de.json", "out/Home/Index.de.json"]);
});

describe("says what the target cannot hold", () => {
  it("from JSON to resx", async () => {
    const en = { a: { b: "Hi {{name}}" }, "a.b": "Twin", n_one: "One", n_other: "{{count}}", size: 3, bell: "\u0007" };
    expect(messages(await run(scratch(pair(en, {})), "resx"))).toEqual(
      [/^error.*the same as "a.b"/, /^error.*U\+0007/, /nested/, /plurals/, /not texts.*: 1/, /i18next.*dotnet/].map(
        (pattern) => expect.stringMatching(pattern),
      ),
    );
  });

  it("from resx to JSON", async () => {
    const app = scratch({
      "S.resx": resx({ a: ["Open", "A verb"], b: ["Acme", "{Locked}"] }),
      "S.en-GB.resx": resx({}),
    });
    expect(messages(await run(app, "json"))).toEqual(
      [/comments.*"a"/, /not to translate.*"b"/, /fall back.*en-GB/].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it("from YAML to gettext", async () => {
    const forms = "n:\n  one: a\n  few: b\n  many: c\n  other: d\n";
    const app = scratch({ "locales/en.yml": 'unit: ""\nn:\n  one: x\n  other: y\n', "locales/pl.yml": forms });
    expect(messages(await run(app, "po"))).toEqual([
      "warning: The target has no empty texts.",
      "warning: The target has no such plural form.",
    ]);
    expect(app.read("locales/pl.po")).toContain('msgstr[2] "c"');
  });
});

it("names a broken file, and converts the rest", async () => {
  const app = scratch({ ...pair({ a: "Yes" }, { a: "Ja" }), "locales/fr.json": '{"a": "Ou' });
  const { converted, problems } = await run(app, "resx", { source: "locales/{culture}.json" });
  expect(converted.map(({ culture }) => culture)).toEqual(["en", "de"]);
  expect(problems).toMatchObject([{ severity: "error", file: "locales/fr.json", line: 1 }]);
});

it.each([
  ["resxx", {}, /Did you mean "resx"/],
  ["json", {}, /source itself/],
  ["../out/{culture}.resx", {}, /out of the project/],
  ["out.resx", {}, /needs \{culture\}/],
  ["out/{culture}.txt", {}, /Give --format/],
  ["out/{culture}.txt", { format: "./own.cjs" }, /The format .\/own.cjs does not exist/],
  ["table:texts", {}, /^The target is no database in the settings. Add it to "resources".$/],
  ["postgres://app:s3cret@127.0.0.1/db", {}, /^(?!.*s3cret)Add the database/],
  ["resx", { source: "postgres://app:s3cret@127.0.0.1/db" }, /^(?!.*s3cret)Add the database/],
  ["Server=127.0.0.1;Password=s3cret", {}, /^(?!.*s3cret)Add the database/],
  ["resx", { source: "locale/{culture}.json" }, /Did you mean "locales/],
  ["resx", { to: ["fr"] }, /no texts in fr/],
])("refuses %s with %j", async (target, options, message) => {
  await expect(run(scratch(pair({ a: "Yes" }, { a: "Ja" })), target, options)).rejects.toThrow(message);
});
