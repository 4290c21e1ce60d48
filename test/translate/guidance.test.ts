import { describe, expect, test } from "vitest";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import type { Settings } from "../../config/settings.ts";
import type { Job } from "../../src/translate/job.ts";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";
import { amazonSecret, startAmazon } from "../support/servers/amazon.ts";
import { startAnthropic } from "../support/servers/anthropic.ts";
import { startAzure } from "../support/servers/azure.ts";
import { startDeepl } from "../support/servers/deepl.ts";
import { startGoogle } from "../support/servers/google.ts";
import { startLibreTranslate } from "../support/servers/libretranslate.ts";
import { type ModelOptions, tidy } from "../support/servers/model.ts";
import { startMyMemory } from "../support/servers/mymemory.ts";
import { startOpenai } from "../support/servers/openai.ts";
import { startSystran } from "../support/servers/systran.ts";
import { startYandex } from "../support/servers/yandex.ts";
import { fakeDeepl, forThisTest, job, manyJobs, textsOf, translatorOf } from "./setup.ts";

const glossary = { keep: ["Blue Box"], terms: { workspace: { de: "Arbeitsbereich" } } };

async function run(providers: ProviderSettings[], settings: Settings, jobs: Job[], cache?: string) {
  return textsOf(await (await translatorOf(providers, cache, { settings })).translate(jobs));
}

async function fakeModel(options?: ModelOptions) {
  const server = await startOpenai(options);
  return forThisTest(server, { type: "openai", apiKey: server.key });
}

describe.each([
  ["deepl", startDeepl, {}],
  ["azure", startAzure, { region: "westeurope" }],
  ["google", startGoogle, {}],
  ["amazon", startAmazon, { region: "eu-west-1", secretKey: amazonSecret }],
  ["yandex", startYandex, {}],
  ["systran", startSystran, {}],
  ["libretranslate", startLibreTranslate, {}],
  ["mymemory", startMyMemory, {}],
  ["openai", startOpenai, {}],
  ["anthropic", startAnthropic, {}],
])("%s", (type, start, more) => {
  test("keeps names and uses fixed translations, even where its engine would not", async () => {
    const words = { Open: "Öffne", Blue: "Blau", Box: "Kiste", workspace: "Werkstatt", " the": " den" };
    const translate = (text: string) => Object.entries(words).reduce((all, pair) => all.replaceAll(...pair), text);
    const server = await start({ translate });
    const { settings } = forThisTest(server, { type, apiKey: server.key, ...more });
    const jobs = [job("Open the workspace {0}"), job("Open Blue Box"), job("Open the workspace", "fr")];
    expect(await run([settings], { glossary, formality: "less", description: "A shop" }, jobs)).toEqual([
      "Öffne den Arbeitsbereich {0}",
      "Öffne Blue Box",
      "Öffne den Werkstatt",
    ]);
  });
});

test("a term that stands alone is not sent, and a region has its language's terms", async () => {
  const deepl = await fakeDeepl();
  const texts = await run([deepl.settings], { glossary }, [job("Workspace", "de-AT"), job("Blue Box")]);
  expect([texts, deepl.requests]).toEqual([["Arbeitsbereich", "Blue Box"], []]);
});

test("a culture's formality comes before the provider's, and that before the project's", async () => {
  const deepl = await fakeDeepl({ translate: (_, { body }) => String(body.formality).replace("prefer_", "") });
  const jobs = [job("Save", "de"), job("Save", "pt-BR")];
  const formality = { "*": "less", pt: "more" } as const;
  expect(await run([deepl.settings], { formality }, jobs)).toEqual(["Less", "More"]);
  expect(await run([{ ...deepl.settings, formality: "more" }], { formality: { pt: "less" } }, jobs)).toEqual([
    "More",
    "Less",
  ]);
});

test("a model gets the key, the comment, people's translations nearby, the terms and the description", async () => {
  const model = await fakeModel();
  const files = {
    "Shop.resx": resx({ Close: "Close", Leave: ["Leave the workspace", "A button"], Draft: "Draft" }),
    "Shop.de.resx": resx({ Close: "Zumachen", Draft: "Draft" }),
  };
  const shop = await project(files, { providers: [model.settings], glossary, description: "A shop for bicycles" });
  await shop.fill();
  expect(model.requests.map(({ document }) => document)).toMatchObject([
    {
      project: "A shop for bicycles",
      glossary: [{ source: "workspace", target: "Arbeitsbereich" }],
      examples: [{ source: "Close", target: "Zumachen" }],
      texts: [{ text: "Leave the workspace", key: "Leave", comment: "A button" }],
    },
  ]);
  expect(shop.read("Shop.de.resx")).toContain("[de] Leave the Arbeitsbereich");
});

test("a model writes each plural form of the target", async () => {
  const model = await fakeModel({
    write: (items, { document }) => ({
      content: tidy(
        items.map(({ id }, index) => {
          const { text = "", plural } = document.texts[index] ?? {};
          return { id, translation: text.replace(/seats?/, `${plural?.category}`) };
        }),
      ),
    }),
  });
  const jobs = [job("{n, plural, one {# seat} other {# seats}}", "pl", { syntax: "icu" })];
  expect(await run([model.settings], {}, jobs)).toEqual([
    "{n, plural, one {# one} few {# few} many {# many} other {# other}}",
  ]);
});

test("only what a partial reply left out is sent again", async () => {
  const model = await fakeModel({ write: (items) => ({ content: tidy(items.slice(-4)) }) });
  const jobs = manyJobs(10);
  expect(await run([model.settings], {}, jobs)).toEqual(jobs.map(({ text }) => `[de] ${text}`));
  expect(model.requests.map(({ texts }) => texts.length)).toEqual([10, 6, 2]);
});

test("the cache key covers what changes a reply, and nothing else", async () => {
  const model = await fakeModel();
  const { root } = scratch();
  const isSent = async (own: object, settings: Settings, more: Partial<Job> = {}) => {
    await run([{ ...model.settings, ...own }], settings, [{ ...job("Open the workspace"), ...more }], root);
    return model.requests.splice(0).length > 0;
  };
  await isSent({}, {});
  expect({
    model: await isSent({ model: "other" }, {}),
    description: await isSent({}, { description: "A shop" }),
    formality: await isSent({}, { formality: { de: "less" } }),
    term: await isSent({}, { glossary }),
    changedTerm: await isSent({}, { glossary: { terms: { workspace: { de: "Bereich" } } } }),
    comment: await isSent({}, {}, { comment: "A button" }),
  }).toSatisfy((sent: object) => Object.values(sent).every(Boolean));
  expect({
    rate: await isSent({ requestsPerSecond: 50 }, {}),
    otherTerm: await isSent({}, { glossary: { keep: ["Blue Box"] } }),
    otherFormality: await isSent({}, { formality: { fr: "less" } }),
    key: await isSent({}, {}, { key: "Other" }),
  }).toSatisfy((sent: object) => !Object.values(sent).some(Boolean));
});

test("a person's translation is not reused where it departs from the glossary", async () => {
  const files = { "en.json": { a: "My workspace", b: "My workspace" }, "de.json": { a: "Mein Platz" } };
  const shop = await project(files, { glossary, resources: [{ path: "{culture}.json" }] });
  await shop.fill();
  expect(shop.json("de.json")).toEqual({ a: "Mein Platz", b: "[DE] My Arbeitsbereich" });
});
