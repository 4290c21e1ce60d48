import { renameSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { prune } from "../../src/operations/prune.ts";
import { project, resx } from "../support/project.ts";

const filled = async (files, settings = {}) => {
  const app = await project(files, settings);
  await app.fill();
  app.deepl.requests.length = 0;
  return { ...app, prune: (options = {}) => prune({ cwd: app.root, remove: true, ...options }) };
};
const po = (...messages: string[]) =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n${messages.join("\n\n")}\n`;
const may = (context: string, text = "") => `msgctxt "${context}"\nmsgid "May"\nmsgstr "${text}"`;

describe("a key that is renamed in the source only", () => {
  test("takes its texts and states along, and nothing is sent", async () => {
    const de = '{\n  // checked by Legal\n  "a": "Eins",\n  "c": "Drei"\n}\n';
    const app = await filled({ "en.json": { a: "One", b: "Two", c: "Three" }, "de.json": de });
    app.write("en.json", { a: "One", b: "Two", c: "Third" });
    await app.fill();
    const before = app.read("de.json");
    rmSync(app.path(".locsync"), { recursive: true });
    app.write("en.json", { x: "One", y: "Two", z: "Third" });
    const { followed, problems } = await app.fill();
    expect(app.read("de.json")).toBe(before.replace('"a"', '"x"').replace('"b"', '"y"').replace('"c"', '"z"'));
    expect(followed.map(({ fromKey, key }) => `${fromKey} ${key}`)).toEqual(["a x", "b y", "c z"]);
    expect(problems).toMatchObject([{ code: "outdated", key: "z" }]);
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1, outdated: 1, orphan: 0 });
    expect([app.sent(), app.read("translator.lock")]).toEqual([[], expect.not.stringContaining('["a"]')]);
  });

  test("takes every plural form along, also one that was edited and one that only the translator uses", async () => {
    const forms = (key: string) => ({
      [`${key}_one`]: "{{count}} plik",
      [`${key}_few`]: "{{count}} pliki",
      [`${key}_many`]: "{{count}} plików",
      [`${key}_other`]: "{{count}} pliku",
      [`${key}_zero`]: "Brak",
    });
    const app = await filled({
      "en.json": { n_one: "{{count}} file", n_other: "{{count}} files" },
      "pl.json": forms("n"),
    });
    app.write("en.json", { files_one: "Just {{count}} file", files_other: "{{count}} files" });
    await app.fill();
    expect([app.json("pl.json"), app.sent()]).toEqual([forms("files"), []]);
    expect(await app.coverage("pl")).toMatchObject({ human: 3, outdated: 1, orphan: 0 });
  });

  test("is not pruned before it has followed, nor lost by a fill of other cultures", async () => {
    const app = await filled({ "en.json": { a: "One" }, "de.json": { a: "Eins" }, "fr.json": { a: "Un" } });
    app.write("en.json", { a: { b: "One" } });
    expect(await app.prune()).toMatchObject({ orphans: [], problems: [{ code: "renamed" }] });
    await app.fill({ to: ["de"] });
    await app.fill();
    expect([app.json("de.json"), app.json("fr.json")]).toEqual([{ a: { b: "Eins" } }, { a: { b: "Un" } }]);
  });

  test("follows into another catalog and format, with a correction made since the last run", async () => {
    const app = await filled({ "l/en.json": { a: "One", b: "Two" }, "l/de.json": {}, "S.resx": resx({ C: "Three" }) });
    app.write("l/de.json", { ...app.json("l/de.json"), a: "Eins" });
    app.write("l/en.json", { b: "Two" });
    app.write("S.resx", resx({ C: "Three", A: "One" }));
    await app.fill();
    expect([app.read("S.de.resx"), app.json("l/de.json")]).toEqual([
      resx({ C: "[DE] Three", A: "Eins" }),
      { b: "[DE] Two" },
    ]);
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 2 });
  });

  test("moves a regional text that would otherwise be inherited, but not onto a key that was always there", async () => {
    const app = await filled({
      "S.resx": resx({ A: "Car", B: "Bus", C: "Bus" }),
      "S.es.resx": resx({}),
      "S.es-MX.resx": resx({ A: "Carro", B: "Camión" }),
    });
    app.write("S.resx", resx({ X: "Car", C: "Bus" }));
    await app.fill();
    expect(app.read("S.es-MX.resx")).toBe(resx({ X: "Carro", B: "Camión" }));
  });

  test("moves nothing where two texts disagree, unless their names tell them apart", async () => {
    const de = { a: "Öffnen", b: "Offen", menu: { verb: "Schließen", state: "Nah" } };
    const app = await filled({
      "en.json": { a: "Open", b: "Open", menu: { verb: "Close", state: "Close" } },
      "de.json": de,
    });
    app.write("en.json", { c: "Open", nav: { verb: "Close", state: "Close" } });
    const { problems } = await app.fill();
    expect(app.json("de.json")).toEqual({ a: "Öffnen", b: "Offen", c: "[DE] Open", nav: de.menu });
    expect(problems[0]).toMatchObject({
      code: "ambiguous-rename",
      key: "c",
      message: expect.stringContaining('"a" or "b"'),
    });
  });

  test("follows again when a file from before the rename comes back", async () => {
    const app = await filled({ "en.json": { a: "One", b: "Two" }, "de.json": { a: "Eins" } });
    const old = app.read("de.json");
    app.write("en.json", { x: "One", y: "Two" });
    await app.fill();
    app.write("de.json", old);
    app.write("en.json", { x: "One", z: "Two" });
    await app.fill();
    expect(app.json("de.json")).toEqual({ x: "Eins", z: "[DE] Two" });
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1 });
  });

  test("arrives marked for review under another gettext context", async () => {
    const app = await filled({ "po/app.pot": po(may("month")), "po/de.po": po(may("month", "Mai")) });
    app.write("po/app.pot", po(may("calendar")));
    await app.fill();
    expect(app.read("po/de.po")).toBe(po(`#, fuzzy\n${may("calendar", "Mai")}`));
  });
});

describe("every state is kept", () => {
  const start = async () => {
    const app = await filled({
      "l/en.json": { a: "One", b: "Two", c: "Three" },
      "l/de.json": { a: "Eins", c: "Drei" },
      "l/fr.json": {},
    });
    app.write("l/en.json", { a: "One", b: "Two", c: "Third" });
    await app.fill();
    app.deepl.requests.length = 0;
    return app;
  };

  test("when a key is renamed in every file", async () => {
    const app = await start();
    const before = (await app.status()).cultures;
    for (const file of ["l/en.json", "l/de.json", "l/fr.json"])
      app.write(file, app.read(file).replace(/"([abc])"/g, '"new_$1"'));
    expect((await app.status()).cultures).toEqual(before);
    expect((await app.fill()).followed).toHaveLength(6);
    expect([(await app.status()).cultures, app.sent()]).toEqual([before, []]);
  });

  test("when a folder moves and one of its texts is edited in the same step", async () => {
    const app = await start();
    renameSync(app.path("l"), app.path("i18n"));
    app.write("i18n/en.json", { a: "One", b: "Second", c: "Third" });
    const { followed } = await app.fill({ to: ["de"] });
    expect(followed).toContainEqual({
      file: "i18n/de.json",
      culture: "de",
      fromCatalog: "l/{culture}.json",
      catalog: "i18n/{culture}.json",
    });
    expect(await app.coverage("de")).toMatchObject({ human: 1, machine: 1, outdated: 1, due: 0 });
    expect(await app.coverage("fr")).toMatchObject({ machine: 3, due: 1 });
    expect([app.sent(), app.read("translator.lock")]).toEqual([["Second"], expect.not.stringMatching(/^l\//m)]);
  });

  test("when only the source file is renamed", async () => {
    const app = await filled(
      { "S.resx": resx({ A: "One", B: "Two" }), "S.de.resx": resx({ A: "Eins", B: "Zwei" }) },
      { targetCultures: ["de"] },
    );
    rmSync(app.path("S.resx"));
    app.write("T.resx", resx({ A: "One", B: "Second" }));
    await app.fill();
    expect([app.read("T.de.resx"), app.sent()]).toEqual([app.read("S.de.resx"), []]);
    expect(await app.coverage("de")).toMatchObject({ human: 1, outdated: 1 });
  });
});

test("an old machine text that comes back is redone, and an old person's text is outdated", async () => {
  const app = await filled({ "en.json": { a: "Keep my account", b: "Yes" }, "de.json": { b: "Ja" } });
  const old = app.read("de.json");
  app.write("en.json", { a: "Delete my account", b: "No" });
  app.write("de.json", { ...app.json("de.json"), b: "Nein" });
  await app.fill();
  app.write("de.json", old);
  app.write("en.json", { a: "Delete my account", b: "No", c: "Delete my account" });
  const { problems } = await app.fill();
  expect(app.json("de.json")).toEqual({ a: "[DE] Delete my account", b: "Ja", c: "[DE] Delete my account" });
  expect([problems, app.sent()]).toMatchObject([[{ code: "outdated", key: "b" }], ["Delete my account"]]);
});

test("pseudo text stays for the pseudo provider and in a pseudo culture, and a real provider replaces it", async () => {
  const app = await project({ "en.json": { a: "One" } }, { targetCultures: ["es", "es-MX", "en-XA"] });
  await app.fill({ provider: "pseudo" });
  const pseudo = app.snapshot();
  expect((await app.fill({ provider: "pseudo" })).texts).toEqual([]);
  expect(app.snapshot()).toEqual(pseudo);
  await app.fill();
  expect([app.json("es.json").a, app.json("es-MX.json").a, app.sent()]).toEqual(["[ES] One", "[ES] One", ["One"]]);
  expect(app.snapshot()["en-XA.json"]).toBe(pseudo["en-XA.json"]);
});

test("a copy from a parent culture follows its parent, until a person edits it", async () => {
  const app = await filled({ "en.json": { a: "Car", b: "Bus" }, "es.json": {}, "es-MX.json": {} });
  app.write("es.json", { a: "Coche", b: "Autobús" });
  app.write("es-MX.json", { ...app.json("es-MX.json"), b: "Camión" });
  await app.fill();
  expect([app.json("es-MX.json"), app.sent()]).toEqual([{ a: "Coche", b: "Camión" }, []]);
});

test("a person's text stays current when its source gains or loses only edge spaces", async () => {
  const app = await filled({ "en.json": { a: "Name", b: " Age", c: "Town" }, "de.json": { a: "Nom", b: " Alter" } });
  app.write("en.json", { a: "Name ", b: "Age", c: "Town " });
  expect((await app.fill()).problems).toEqual([]);
  expect(app.json("de.json")).toEqual({ a: "Nom", b: " Alter", c: "[DE] Town " });
});

describe("a person's text is not reused", () => {
  test("in another context", async () => {
    const app = await filled({
      "po/app.pot": po(may("month"), may("permission")),
      "po/de.po": po(may("month", "Mai")),
      "S.resx": resx({ A: ["Book", "A noun"], B: ["Book", "A verb"], C: ["Book", "A noun"] }),
      "S.de.resx": resx({ A: "Buch" }),
      "l/en.json": { pal_male: "A friend", pal_female: "A friend" },
      "l/de.json": { pal_male: "Ein Freund" },
    });
    expect(app.read("po/de.po")).toContain(may("permission", "[DE] May"));
    expect(app.read("S.de.resx")).toBe(resx({ A: "Buch", B: "[DE] Book", C: "Buch" }));
    expect(app.json("l/de.json").pal_female).toBe("[DE] A friend");
  });

  test("where it is a copy of the source", async () => {
    const app = await filled({
      "en.json": { a: "Try again later", b: "Try again later" },
      "de.json": { a: "Try again later" },
    });
    expect(app.json("de.json").b).toBe("[DE] Try again later");
  });

  test("where its file marks it for review", async () => {
    const unit = (state: string, value: string) => ({ stringUnit: { state, value } });
    const en = unit("translated", "Post it");
    const strings = {
      a: { localizations: { en, de: unit("needs_review", "Unsicher") } },
      b: { localizations: { en } },
    };
    const xliff = (units: string, target = "") =>
      `<xliff version="1.2"><file source-language="en"${target} original="x"><body>${units}</body></file></xliff>`;
    const a = '<trans-unit id="a"><source>Send it</source>';
    const app = await filled({
      "L.xcstrings": { sourceLanguage: "en", strings, version: "1.0" },
      "x/m.xlf": xliff(`${a}</trans-unit><trans-unit id="b"><source>Send it</source></trans-unit>`),
      "x/m.de.xlf": xliff(
        `${a}<target state="needs-review-translation">Vage</target></trans-unit>`,
        ' target-language="de"',
      ),
    });
    expect(app.json("L.xcstrings").strings.b.localizations.de.stringUnit.value).toBe("[DE] Post it");
    expect(app.read("x/m.de.xlf")).toContain("[DE] Send it");
  });
});

test("a new culture starts from its regional one, and the report suggests that one", async () => {
  const app = await project({
    "en.json": { a: "One", b: "Two" },
    "es-ES.json": { a: "Uno" },
    "es-MX.json": { a: "1" },
  });
  const { problems } = await app.fill({ to: ["es"] });
  expect([app.json("es.json"), app.sent()]).toEqual([{ a: "Uno", b: "[ES] Two" }, ["Two"]]);
  expect(problems).toMatchObject([{ code: "regional", message: expect.stringContaining("--to es-ES") }]);
});

test("a value that is code is copied, and never sent", async () => {
  const app = await filled({ "en.json": { a: "Getting started", b: "Read the guide" }, "de.json": { a: "Einstieg" } });
  app.write("en.json", { ...app.json("en.json"), link: "/help/getting-started" });
  await app.fill();
  expect([app.json("de.json").link, app.sent()]).toEqual(["/help/getting-started", []]);
});

test("a dry run lists the files that it would create and change", async () => {
  const app = await project(
    { "en.json": { a: "One" }, "de.json": {}, "es.json": { a: "Uno" } },
    { targetCultures: ["de", "es", "fr"] },
  );
  expect((await app.fill({ dryRun: true })).files).toEqual([
    { file: "de.json", isNew: false },
    { file: "fr.json", isNew: true },
    { file: "translator.lock", isNew: true },
  ]);
  await app.fill();
  expect((await app.fill({ dryRun: true })).files).toEqual([]);
});
