import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { lazyTranslator } from "../../src/operations/fill/lazyTranslator.ts";
import { pruneUnused } from "../../src/operations/keys/pruneUnused.ts";
import { remove } from "../../src/operations/keys/remove.ts";
import { rename } from "../../src/operations/keys/rename.ts";
import { openProject } from "../../src/operations/project.ts";
import { prune } from "../../src/operations/prune.ts";
import { retranslate } from "../../src/operations/retranslate.ts";
import { createDatabase, databaseResource } from "../operations/exchange/database.ts";
import { locsync } from "../support/cli.ts";
import { project, resx } from "../support/project.ts";
import { lettersOf } from "../translate/setup.ts";

async function chores(files, settings = {}, service = {}) {
  const app = await project(files, settings, service);
  const open = () => openProject({ cwd: app.root });
  return {
    ...app,
    rename: async (from: string, to: string, more = {}) => rename(await open(), { from, to, ...more }),
    remove: async (keys: string[], more = {}) => remove(await open(), { keys, ...more }),
    prune: (more = {}) => prune({ cwd: app.root, remove: true, ...more }),
    pruneUnused: async (more = {}) => pruneUnused(await open(), more),
    async retranslate(keys: string[], more = {}) {
      const translator = lazyTranslator(await open(), { env: {}, ...more });
      app.deepl.requests.length = 0;
      return retranslate(await open(), translator.open, { keys, ...more }).finally(translator.close);
    },
  };
}

const shop = {
  "l/en.json":
    '{\n  "cart": {\n    // above the list\n    "title": "Your cart",\n    "seat_one": "{{count}} seat",\n    "seat_other": "{{count}} seats"\n  },\n  "pay": "Pay now"\n}\n',
  "l/pl.json": '{\n  "cart": {\n    "title": "Koszyk" // short on purpose\n  }\n}\n',
};

describe("rename", () => {
  test.each([
    ["cart.title", "cart.heading", '"title"', '"heading"'],
    ["cart.seat", "cart.place", '"seat_', '"place_'],
    ["cart", "basket", '"cart"', '"basket"'],
  ])("of %s changes its name in every culture, and no other byte or state", async (from, to, old, name) => {
    const app = await chores(shop);
    await app.fill();
    const [before, states] = [app.snapshot(), await app.status()];
    expect((await app.rename(from, to, { dryRun: true })).renamed).not.toEqual([]);
    expect(app.snapshot()).toEqual(before);
    expect((await app.rename(from, to)).problems).toEqual([]);
    for (const file of Object.keys(shop)) expect(app.snapshot()[file]).toBe(before[file].replaceAll(old, name));
    expect(await app.status()).toEqual(states);
    const after = app.snapshot();
    await app.fill();
    expect(app.snapshot()).toEqual(after);
  });

  test("moves a key under another parent with its comments, and lists the code that still uses it", async () => {
    const app = await chores({ ...shop, "src/a.js": 'import { t } from "i18next";\n\nt("cart.title");\nt("pay");\n' });
    const { uses } = await app.rename("cart.title", "page.top.title");
    expect([uses, app.read("l/pl.json")]).toEqual([
      [{ file: "src/a.js", line: 3 }],
      expect.stringContaining("short on purpose"),
    ]);
    expect(app.read("l/en.json")).toMatch(/"page": \{\s+"top": \{\s+\/\/ above the list\s+"title": "Your cart"/);
  });

  test.each([
    ["cart.title", "pay", "exists already"],
    ["pay", "cart.seat", "exists already"],
    ["pay", "cart", "exists already"],
    ["pay", "dead", "l/de.json:2"],
    ["cart.titel", "x", 'Did you mean "cart.title"'],
    ["list[0]", "x", "place in a list"],
    ["twice", "x", "--catalog"],
    ["pay", " ", "empty"],
  ])("of %s to %j is refused", async (from, to, message) => {
    const others = {
      "l/de.json": { dead: "Tot" },
      "m/en.json": { list: ["A"], twice: "B" },
      "m/de.json": {},
      "S.resx": resx({ twice: "C" }),
    };
    const app = await chores({ ...shop, ...others });
    const before = app.snapshot();
    await expect(app.rename(from, to)).rejects.toThrow(message);
    expect(app.snapshot()).toEqual(before);
  });

  test("changes nothing while a culture cannot be read", async () => {
    const app = await chores({ ...shop, "l/de.json": '{"pay": "Zah' });
    await expect(app.rename("pay", "buy")).rejects.toThrow("Nothing was renamed. l/de.json:1");
  });

  test("changes only the letter case of a resx name, and the text too where the key is the text", async () => {
    const app = await chores({
      "S.resx": resx({ Ok: ["Fine", "A button"] }),
      "S.de.resx": resx({ Ok: "Gut" }),
      "K.resx": resx({ "Log inn": "Log inn" }),
      "K.de.resx": resx({ "Log inn": "Anmelden" }),
    });
    await app.rename("Ok", "OK");
    await app.rename("Log inn", "Log in");
    expect(["S.resx", "S.de.resx", "K.resx", "K.de.resx"].map(app.read)).toEqual([
      resx({ OK: ["Fine", "A button"] }),
      resx({ OK: "Gut" }),
      resx({ "Log in": "Log in" }),
      resx({ "Log in": "Anmelden" }),
    ]);
  });
});

test("rename and remove change a database's rows, and keep their approval", async () => {
  const app = await chores(
    {},
    { resources: [{ ...databaseResource, keyIsText: false }], targetCultures: ["de", "fr"] },
  );
  const rows = createDatabase(app, [
    ["en", "a", "Yes"],
    ["en", "b", "No"],
    ["de", "a", "Ja", true],
  ]);
  await app.fill();
  expect([(await app.rename("a", "c")).problems, (await app.remove(["b"])).problems]).toEqual([[], []]);
  expect(rows()).toEqual(["de|c|Ja|1", "en|c|Yes|0", "fr|c|[FR] Yes|0"]);
  expect(await app.coverage("fr")).toMatchObject({ machine: 1, due: 0 });
});

describe("remove", () => {
  test("a key with a star in it never matches others, even once it is gone", async () => {
    const app = await chores({ "l/en.json": { "Name *": "Name *", "Name of file": "Name of file" }, "l/de.json": {} });
    await app.remove(["Name *"]);
    await expect(app.remove(["Name *"])).rejects.toThrow("There is no key");
    expect(app.json("l/en.json")).toEqual({ "Name of file": "Name of file" });
  });

  test("takes keys and plurals out of every culture and the ledger", async () => {
    const app = await chores(shop);
    await app.fill();
    const before = app.snapshot();
    expect((await app.remove(["cart.seat"], { dryRun: true })).removed).toHaveLength(6);
    expect(app.snapshot()).toEqual(before);
    const { problems } = await app.remove(["cart.seat", "cart.t*", "typo"], { wildcards: true });
    expect(problems).toMatchObject([{ severity: "warning", code: "no-key" }]);
    expect(app.read("l/en.json") + app.read("l/pl.json")).not.toMatch(/title|seat/);
    expect(await app.coverage("pl")).toMatchObject({ total: 1, machine: 1, orphan: 0 });
    expect(app.read("translator.lock")).not.toContain("cart");
    await expect(app.remove(["cart.seat"])).rejects.toThrow("There is no key");
  });

  test("takes a whole row or string out of a file that holds every culture, which rename changes in place", async () => {
    const unit = (value: string) => ({ stringUnit: { state: "translated", value } });
    const stays = { comment: "Kept", localizations: { de: unit("Halt"), en: unit("Stop") } };
    const strings = { go: { comment: "A verb", localizations: { de: unit("Los"), en: unit("Go") } }, stop: stays };
    const app = await chores({
      "L.xcstrings": { sourceLanguage: "en", strings, version: "1.0" },
      "translations.csv": "key,comment,en,de\nyes,A reply,Yes,Ja\nno,Another,No,Nein\n",
    });
    await app.remove(["go", "yes"]);
    await app.rename("stop", "halt");
    await app.rename("no", "never");
    expect(app.json("L.xcstrings").strings).toEqual({ halt: stays });
    expect(app.read("translations.csv")).toBe("key,comment,en,de\nnever,Another,No,Nein\n");
  });

  test("keeps a key that is its own text from coming back", async () => {
    const app = await chores({ "S.de.resx": resx({ "Log inn": "Rein", "Log out": "Raus" }), "S.fr.resx": resx({}) });
    await app.fill();
    await app.remove(["Log inn"]);
    await app.fill();
    expect(app.read("S.de.resx") + app.read("S.fr.resx")).not.toContain("Log inn");
  });
});

describe("retranslate", () => {
  const files = { "en.json": { a: "One", b: "Two" }, "de.json": { a: "Eins" }, "es.json": {}, "es-MX.json": {} };

  test("asks again for the chosen machine texts alone, and their copies follow", async () => {
    let word = "Old";
    const app = await chores(files, {}, { translate: (text) => `${word} ${text}` });
    await app.fill();
    word = "New";
    app.write("en.json", { a: "One", b: "Two", c: "Three" });
    const before = app.snapshot();
    expect((await app.retranslate(["*"], { to: ["de"], dryRun: true })).planned).toMatchObject([
      { culture: "de", text: "Two" },
    ]);
    expect(app.snapshot()).toEqual(before);
    const { problems } = await app.retranslate(["a"]);
    expect([problems, app.sent()]).toMatchObject([[{ code: "human", file: "de.json" }], ["One"]]);
    const spanish = { a: "New One", b: "Old Two" };
    expect(["de.json", "es.json", "es-MX.json"].map(app.json)).toEqual([{ a: "Eins", b: "Old Two" }, spanish, spanish]);
  });

  test("chooses the texts on which check has a doubt, which a fill counts", async () => {
    const translate = (text: string) =>
      text === "Open the settings" ? "Öffnen Sie bitte die Einstellungen" : `[DE] ${text}`;
    const files = { "en.json": { a: "Open the settings", b: "Two" }, "de.json": {} };
    const app = await chores(files, { maxLength: { a: 20 } }, { translate });
    expect((await app.fill()).cultures).toMatchObject([{ doubts: 1 }]);
    const { findings } = await check({ cwd: app.root });
    await app.retranslate(["*"], { finding: findings[0].code });
    expect(app.sent()).toEqual(["Open the settings"]);
  });

  test("chooses by provider", async () => {
    const app = await chores({ "en.json": { a: "One" }, "de.json": {}, "fr.json": {} });
    await app.fill({ to: ["de"] });
    await app.fill({ provider: "pseudo" });
    expect((await app.retranslate(["*"], { by: "pseudo" })).texts).toMatchObject([{ culture: "fr", text: "[FR] One" }]);
    expect((await app.retranslate(["*"], { by: "google" })).texts).toEqual([]);
    await expect(app.retranslate(["*"], { by: "deeple" })).rejects.toThrow("deepl");
    await expect(app.retranslate(["*"], { finding: "LOC999" })).rejects.toThrow("LOC010");
  });
});

describe("prune", () => {
  const many = (count: number) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`k${lettersOf(index)}`, `Text ${lettersOf(index)}`]),
    );

  test("refuses a catalog where most of a culture would go, until it is forced", async () => {
    const app = await chores(
      {
        "a/en.json": many(19),
        "a/de.json": many(39),
        "a/fr.json": many(20),
        "b/en.json": many(20),
        "b/de.json": many(40),
      },
      { resources: [{ path: "{name}/{culture}.json" }] },
    );
    const { orphans, problems } = await app.prune();
    expect(new Set(orphans.map(({ file }) => file))).toEqual(new Set(["b/de.json"]));
    expect(problems).toMatchObject([
      { severity: "error", file: "a/de.json", message: expect.stringMatching(/20 of its 39.*--force/) },
    ]);
    expect((await app.prune({ force: true })).orphans).toHaveLength(21);
  });

  test("removes nothing where there is no source text at all", async () => {
    const app = await chores(
      { "l/de.json": { a: "Eins" } },
      { resources: [{ path: "l/{culture}.json", keyIsText: false }] },
    );
    expect(await app.prune({ force: true })).toMatchObject({
      orphans: [],
      problems: [{ code: "prune-refused", file: "l/en.json" }],
    });
  });

  test("drops the ledger's lines of a removed culture or catalog, but not of what other settings cover", async () => {
    const catalog = (name: string) => ({
      [`${name}/en.json`]: { a: `Say ${name}` },
      [`${name}/de.json`]: {},
      [`${name}/fr.json`]: {},
    });
    const app = await chores({ ...catalog("kept"), ...catalog("gone"), ...catalog("other") });
    await app.fill();
    for (const name of ["gone", "kept/fr.json"]) rmSync(app.path(name), { recursive: true });
    app.write("translator.config.json", { resources: [{ path: "kept/{culture}.json" }] });
    expect(await app.prune({ remove: false })).toMatchObject({ forgotten: 3 });
    await app.prune();
    expect(app.read("translator.lock").match(/^\w+\/|\b(de|fr)\b(?=[ ,])/gm)).toEqual([
      "kept/",
      "de",
      "other/",
      "de",
      "fr",
    ]);
  });

  test("--unused removes only keys that no code can compute and no file or text names", async () => {
    const en = {
      used: "See @:linked",
      linked: "A",
      inHtml: "B",
      inData: "C",
      hidden: "D",
      error: { lost: "E" },
      dead: "F",
      n_one: "{{count}} G",
      n_other: "{{count}} Gs",
    };
    const app = await chores({
      "l/en.json": en,
      "l/pl.json": { dead: "Martwy", n_few: "{{count}} x" },
      "src/a.js": 'import { t } from "i18next";\nt("used");\nt("error." + code);\n',
      "index.html": "<p data-i18n=inHtml>deadline</p>",
      "menu.yml": Buffer.from("\uFEFFlabel: inData\n", "utf16le"),
      ".storybook/labels.txt": "hidden",
    });
    await app.fill();
    const before = app.snapshot();
    const listed = await app.pruneUnused();
    expect([...new Set(listed.removed.map(({ key }) => key))].sort()).toEqual([
      "dead",
      "n_few",
      "n_many",
      "n_one",
      "n_other",
    ]);
    expect(app.snapshot()).toEqual(before);
    await app.pruneUnused({ remove: true });
    for (const file of ["l/en.json", "l/pl.json"])
      expect(Object.keys(app.json(file))).toEqual(Object.keys(en).slice(0, 6));
  });
});

test("the commands print what they did, as text or JSON", async () => {
  const app = await chores({ "l/en.json": { a: "One", b: "Two" }, "l/de.json": {} });
  await app.fill();
  const run = (...args: string[]) => locsync(app.root, args);
  expect(await run("rename", "a", "c")).toMatchObject({ code: 0, stdout: "Renamed 2 texts in 2 files.\n" });
  expect(await run("retranslate", "c")).toMatchObject({ code: 0, stdout: expect.stringContaining("Wrote 1 text") });
  expect(JSON.parse((await run("remove", "b", "--json")).stdout).removed).toMatchObject([
    { culture: "en" },
    { culture: "de", author: "machine" },
  ]);
  app.write("l/en.json", { d: "One" });
  expect((await run("fill")).stdout).toContain('Translations followed "c" to "d": de');
});
