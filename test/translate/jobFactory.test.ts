import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { project, resx } from "../support/project.ts";
import { type ModelOptions, tidy } from "../support/servers/model.ts";
import { startOpenai } from "../support/servers/openai.ts";
import { forThisTest } from "./setup.ts";

async function withModel(files: Record<string, string | object>, settings: object, options?: ModelOptions) {
  const server = await startOpenai(options);
  const model = forThisTest(server, { type: "openai", apiKey: server.key });
  const app = await project(files, { providers: [model.settings], ...settings });
  const configure = (more: object) =>
    app.write("translator.config.json", { ...app.json("translator.config.json"), ...more });
  return { ...app, model, configure, documents: () => model.requests.map(({ document }) => document) };
}

/** A model that gives these replies, one for each request. */
function replying(...replies: string[]): ModelOptions {
  return { write: (items) => ({ content: tidy(items.map(({ id }) => ({ id, translation: replies.shift() ?? "" }))) }) };
}

const source = {
  weather: "Nice weather today",
  cancel: "Cancel the booking",
  secret: "Secret booking",
  brand: "Booking Box",
  same: "Booking list",
  print: "Print bookings",
};
const german = {
  weather: "Schönes Wetter",
  cancel: "Buchung stornieren",
  secret: "Geheim",
  brand: "Kiste",
  same: "Booking list",
};
const files = { "locales/en.json": source, "locales/de.json": german };
const resources = [{ path: "locales/{culture}.json", ignoreKeys: ["secret"], copyKeys: ["brand"] }];
const example = { source: "Cancel the booking", target: "Buchung stornieren" };

test("a model is shown people's translations of similar texts, and no ignored or copied key", async () => {
  const app = await withModel(files, { resources });
  const planned = await app.fill({ dryRun: true });
  const characters = (source.print + example.source + example.target).length;
  expect(planned.cultures).toMatchObject([{ characters }]);
  expect((await app.fill({ maxChars: characters - 1 })).cultures).toMatchObject([{ failed: 1, characters: 0 }]);
  expect((await app.fill()).cultures).toMatchObject([{ translated: 1, characters }]);
  expect(app.documents()).toMatchObject([{ examples: [example] }]);
});

test("examples can be turned off, and never make a cached text be paid for again", async () => {
  const app = await withModel(files, { resources, examples: false });
  await app.fill();
  app.write("locales/de.json", german);
  app.configure({ examples: true });
  expect((await app.fill()).texts).toMatchObject([{ key: "print", from: "cache" }]);
  expect(app.documents()).toEqual([expect.not.objectContaining({ examples: expect.anything() })]);
});

test("a model gets the instructions for all cultures and for its own, and other ones ask again", async () => {
  const instructions = { "*": "Be brief.", de: "Say du.", de_CH: "Write ss." };
  const app = await withModel(
    { "locales/en.json": { save: "Save" } },
    { instructions, targetCultures: ["de-CH", "fr"] },
  );
  await app.fill();
  expect(
    app
      .documents()
      .map((document) => (document as { instructions?: string }).instructions)
      .sort(),
  ).toEqual(["Be brief.", "Be brief.\nSay du.\nWrite ss."]);
  app.write("locales/fr.json", {});
  app.configure({ instructions: "Be kind." });
  expect((await app.fill()).texts).toMatchObject([{ culture: "fr", from: "service" }]);
  app.write("locales/fr.json", {});
  app.configure({ instructions: { germna: "Say du." } });
  await expect(app.fill()).rejects.toThrow(/"instructions".*germna/);
});

const tabs = { "App.resx": resx({ "Tab.Save": "Save" }), "App.de.resx": resx({}) };
const maxLength = { "Tab.*": 7, "*": 80 };

test("a model is told the length limit, and asked once more where it passes it", async () => {
  const app = await withModel(tabs, { maxLength }, replying("Speichern", "Sichern"));
  expect((await app.fill()).texts).toMatchObject([{ text: "Sichern" }]);
  expect(app.documents()).toMatchObject([
    { texts: [{ maxLength: 7 }] },
    { texts: [{ maxLength: 7, comment: '"Speichern" is too long.' }] },
  ]);
});

test("a text that stays too long is written at its shortest, with a doubt, and is not paid for again", async () => {
  const app = await withModel(tabs, { maxLength }, replying("Speichern", "Abspeichern"));
  expect((await app.fill()).texts).toMatchObject([{ text: "Speichern" }]);
  expect((await check({ cwd: app.root })).findings).toMatchObject([
    { code: "LOC019", severity: "warning", message: "It has 9 characters, and the limit is 7." },
  ]);
  app.write("App.de.resx", resx({}));
  expect((await app.fill()).texts).toMatchObject([{ from: "cache" }]);
  expect(app.model.requests).toHaveLength(2);
});

test("XLIFF's maxwidth is a limit where it counts characters, and a plain service is asked once", async () => {
  const unit = (id: string, size: string) => `<trans-unit id="${id}" ${size}><source>${id}</source></trans-unit>`;
  const body = `${unit("Save", 'maxwidth="4" size-unit="char"')}${unit("Open", 'maxwidth="4"')}`;
  const xliff = `<xliff version="1.2"><file source-language="en" original="app"><body>${body}</body></file></xliff>`;
  const app = await project({ "i18n/app.en.xlf": xliff }, { targetCultures: ["de"] });
  await app.fill();
  expect(app.sent()).toEqual(["Save", "Open"]);
  expect((await check({ cwd: app.root })).findings).toMatchObject([{ code: "LOC019", key: "Save" }]);
});
