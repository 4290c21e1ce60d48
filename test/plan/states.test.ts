import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { project, resx } from "../support/project.ts";

describe("a person's text and a machine's", () => {
  const start = async () => {
    const app = await project({ "en.json": { a: "One", b: "Two" }, "de.json": { a: "Eins" }, "fr.json": {} });
    await app.fill();
    return app;
  };

  test("when the source changes, the machine's follows and the person's is outdated", async () => {
    const app = await start();
    app.write("en.json", { a: "First", b: "Second" });
    expect(await app.coverage("de")).toMatchObject({ outdated: 1, machine: 1, due: 1 });
    await app.fill();
    const { problems } = await app.fill();
    expect(app.json("de.json")).toEqual({ a: "Eins", b: "[DE] Second" });
    expect(problems).toMatchObject([{ code: "outdated", file: "de.json", line: 2, key: "a" }]);

    app.write("de.json", { a: "Erstens", b: "[DE] Second" });
    expect(await app.coverage("de")).toMatchObject({ outdated: 0, human: 1, machine: 1, due: 0 });
  });

  test("a translation edited together with its source is kept, and the other cultures follow", async () => {
    const app = await start();
    app.write("en.json", { a: "One", b: "Second" });
    app.write("de.json", { a: "Eins", b: "Zweitens" });
    expect((await app.fill()).problems).toEqual([]);
    expect([app.json("de.json").b, app.json("fr.json").b]).toEqual(["Zweitens", "[FR] Second"]);
  });

  test("without the ledger every text is a person's", async () => {
    const app = await start();
    rmSync(app.path("translator.lock"));
    app.write("en.json", { a: "First", b: "Second" });
    expect((await app.fill()).texts).toEqual([]);
    expect(await app.coverage("fr")).toMatchObject({ human: 2, machine: 0 });
  });

  test("an orphan is reported, kept, and still the machine's when its key comes back", async () => {
    const app = await start();
    app.write("en.json", { a: "One" });
    expect((await app.fill()).problems.map(({ code, key }) => `${code} ${key}`)).toEqual(["orphan b", "orphan b"]);
    app.write("en.json", { a: "One", b: "Again" });
    await app.fill();
    expect(app.json("de.json").b).toBe("[DE] Again");
  });

  test("a source that is empty for a moment does not turn its keys into texts", async () => {
    const app = await start();
    app.write("en.json", "");
    const before = app.snapshot();
    expect((await app.fill()).problems).toMatchObject([{ code: "no-source", file: "en.json" }]);
    expect(app.snapshot()).toEqual(before);
  });

  test("a person's broken placeholder is reported and kept; the machine's is repaired", async () => {
    const app = await project({
      "A.resx": resx({ Twice: "{0} and {0}", Wrong: "Hello {0}", Ours: "Bye {0}" }),
      "A.de.resx": resx({ Twice: "beide {0}", Wrong: "Hallo {2}" }),
    });
    await app.fill();
    app.write("A.resx", resx({ Twice: "{0} and {0}", Wrong: "Hello {0}", Ours: "Bye" }));
    expect(await app.coverage("de")).toMatchObject({ human: 1, invalid: 2, due: 1 });
    expect((await app.fill()).problems).toMatchObject([{ code: "invalid", key: "Wrong" }]);
    expect(app.read("A.de.resx")).toBe(resx({ Twice: "beide {0}", Wrong: "Hallo {2}", Ours: "[DE] Bye" }));
  });
});

test("an empty value and an empty file are filled, and an empty source stays empty", async () => {
  const app = await project({
    "en.json": { a: "One", b: "" },
    "de.json": { a: "", b: "" },
    "fr.json": "{}",
    "es.json": "",
  });
  await app.fill();
  for (const culture of ["de", "fr", "es"]) {
    expect(app.json(`${culture}.json`)).toEqual({ a: `[${culture.toUpperCase()}] One`, b: "" });
  }
});

test("a locked entry or word is left alone, and any other comment is context", async () => {
  const source = resx({ A: ["Secret", "{Locked}"], B: ["About Acme", '{Locked="Acme"}'], C: ["Book", "A verb"] });
  const app = await project({ "A.resx": source }, { targetCultures: ["de"] });
  await app.fill();
  expect(app.read("A.de.resx")).toBe(resx({ B: "[DE] About Acme", C: "[DE] Book" }));
  expect(app.sent().join()).not.toMatch(/Secret|Acme/);
  expect(app.deepl.requests.find((request) => request.texts.includes("Book"))?.body.context).toBe("A verb");
});

describe("a regional culture", () => {
  const source = resx({ A: "One", B: "Two" });

  test("inherits in resx, so that no machine text hides a person's", async () => {
    const targetCultures = ["es", "es-MX", "en-GB"];
    const app = await project({ "A.resx": source, "A.es.resx": resx({ A: "Uno" }) }, { targetCultures });
    expect((await app.fill()).texts).toMatchObject([{ file: "A.es.resx", key: "B" }]);
    expect(await app.coverage("es-MX")).toMatchObject({ inherited: 2, percent: 100 });
    expect(await app.coverage("en-GB")).toMatchObject({ inherited: 2 });
  });

  test("filled alone, gets only what its parent lacks, and a copy where an empty entry hides the parent", async () => {
    const app = await project({
      "A.resx": resx({ A: "One", B: "Two", C: "Three" }),
      "A.es.resx": resx({ A: "Uno", C: "Tres" }),
      "A.es-ES.resx": resx({ C: "" }),
    });
    await app.fill({ to: ["es-ES"] });
    expect(app.read("A.es-ES.resx")).toBe(resx({ B: "[ES] Two", C: "Tres" }));
  });

  test("waits while its parent cannot be read", async () => {
    const app = await project({ "A.resx": source, "A.es.resx": "<root>", "A.es-MX.resx": resx({}) });
    expect((await app.fill()).texts).toEqual([]);
  });

  test("does not inherit across scripts", async () => {
    const app = await project({ "A.resx": source, "A.zh.resx": resx({ A: "一", B: "二" }), "A.zh-TW.resx": resx({}) });
    await app.fill();
    expect(app.read("A.zh-TW.resx")).toBe(resx({ A: "[ZH-HANT] One", B: "[ZH-HANT] Two" }));
  });

  test("is filled from its parent in JSON", async () => {
    const targetCultures = ["es-MX", "es", "en-GB"];
    const app = await project({ "en.json": { a: "One", b: "Two" }, "es.json": { a: "Uno" } }, { targetCultures });
    await app.fill();
    expect(app.json("es-MX.json")).toEqual({ a: "Uno", b: "[ES] Two" });
    expect(app.json("en-GB.json")).toEqual({ a: "One", b: "Two" });
    expect(app.sent()).toEqual(["Two"]);
  });

  test("follows `fallback`, even one that goes round", async () => {
    const fallback = { "pt-BR": [], nb: ["da"], da: ["nb"] };
    const files = {
      "en.json": { a: "One" },
      "pt.json": { a: "Um" },
      "pt-BR.json": {},
      "da.json": { a: "En" },
      "nb.json": {},
    };
    const app = await project(files, { fallback });
    await app.fill();
    expect([app.json("pt-BR.json").a, app.json("nb.json").a]).toEqual(["[PT-BR] One", "En"]);
  });
});

describe("where the key is the text", () => {
  const files = {
    "S.de.resx": resx({ Home: "Start", "Home.Title": "Titel" }),
    "S.fr.resx": resx({ "Log in": "Entrer" }),
  };

  test("the keys are the union over the cultures, and an identifier is only reported", async () => {
    const app = await project(files);
    const { problems } = await app.fill();
    expect(app.sent().sort()).toEqual(["Home", "Log in"]);
    expect(app.read("S.fr.resx")).toBe(resx({ Home: "[FR] Home", "Log in": "Entrer" }));
    expect(problems).toMatchObject([{ code: "no-text", key: "Home.Title", culture: "fr" }]);
  });

  test("that stays so as the source file gains entries", async () => {
    const app = await project(files);
    await app.fill();
    app.write("S.resx", resx({ "Home.Title": "Welcome", A: "More", B: "And more" }));
    expect((await app.fill()).problems).toEqual([]);
    expect(app.read("S.fr.resx")).toContain("[FR] Welcome");
    expect(await app.coverage("fr")).toMatchObject({ total: 5, orphan: 0, percent: 100 });
  });

  test("and is seen without a ledger, where the source has few of the texts", async () => {
    const app = await project({ ...files, "S.en.resx": resx({ "Sign up": "Sign up" }) });
    expect(await app.coverage("de")).toMatchObject({ orphan: 0, due: 2 });
  });

  test("plain words among identifiers are not taken for texts when the source culture is wrong", async () => {
    const app = await project({ "l/de.json": { title: "Titel", save_as: "Speichern" }, "l/fr.json": {} });
    const { problems } = await app.fill();
    expect(app.sent()).toEqual([]);
    expect(problems[0].message).toContain("sourceCulture");
  });
});

describe("plural keys", () => {
  const seats = { seat_one: "{{count}} seat", seat_other: "{{count}} seats", end: "End" };

  test("take the target's categories, and none is then an orphan or missing", async () => {
    const app = await project({ "en.json": seats }, { targetCultures: ["pl", "ja"] });
    await app.fill();
    expect(Object.keys(app.json("pl.json"))).toEqual(["seat_one", "seat_few", "seat_many", "seat_other", "end"]);
    expect(app.json("ja.json")).toEqual({ seat_other: "[JA] {{count}} seats", end: "[JA] End" });
    expect(app.sent()).toEqual(expect.arrayContaining(["1 seat", "2 seats", "5 seats"]));
    expect((await app.status()).cultures).toMatchObject(Array(2).fill({ missing: 0, orphan: 0, invalid: 0 }));
  });

  test("a form that also stands for 21 keeps its number, and a zero form is kept everywhere", async () => {
    const source = { n_zero: "No seats", n_one: "One seat", n_other: "{{count}} seats" };
    const app = await project({ "en.json": source }, { targetCultures: ["ru", "de"] });
    await app.fill();
    expect(app.json("ru.json")).toMatchObject({ n_zero: "[RU] No seats", n_one: "[RU] {{count}} seats" });
    expect(app.json("de.json")).toMatchObject({ n_zero: "[DE] No seats", n_one: "[DE] One seat" });
  });

  test("keys that only look plural are ordinary", async () => {
    const source = { step_one: "A", step_two: "B", step_other: "C", gender_other: "Other" };
    const app = await project({ "en.json": source }, { targetCultures: ["pl"] });
    await app.fill();
    expect(Object.keys(app.json("pl.json"))).toEqual(Object.keys(source));
  });
});
