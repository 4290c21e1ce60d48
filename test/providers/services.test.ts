// What sets one service apart from the contract that they share.
import { expect, test } from "vitest";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import { startAmazon, storedTerminology } from "../support/servers/amazon.ts";
import { startAzure } from "../support/servers/azure.ts";
import { startDeepl, storedGlossary } from "../support/servers/deepl.ts";
import { startGoogle } from "../support/servers/google.ts";
import { startLibreTranslate } from "../support/servers/libretranslate.ts";
import { startSystran } from "../support/servers/systran.ts";
import { startYandex } from "../support/servers/yandex.ts";
import { job, manyJobs } from "../translate/setup.ts";
import { open, serving, through } from "./setup.ts";

const translate = (text: string) => text;
const inGerman = (text: string) => text.replace("Open", "Öffne");
const glossary = { keep: ["Word", "R&D"], terms: { workspace: { fr: "espace de travail" } } };

test.each<[ProviderSettings, string]>([
  [{ type: "amazon", secretKey: "s", region: "eu-west-1" }, "translate.eu-west-1.amazonaws.com"],
  [{ type: "libretranslate" }, "libretranslate.com"],
  [{ type: "libretranslate", apiKey: undefined }, "localhost:5000"],
])("%j goes to %s", async (settings, host) => {
  expect((await open({ apiKey: "k", ...settings })).provider.destination).toBe(host);
});

test("Azure gets terms in its dynamic dictionary, in any letter case but for names", async () => {
  const server = await serving("azure", startAzure({ translate }));
  const jobs = ["Workspace for R&D and {0}", "A word in Word, a workspace"].map((text) => job(text, "fr"));
  const { texts } = await through(server.settings, jobs, { glossary });
  expect(texts).toEqual(["Espace de travail for R&D and {0}", "A word in Word, a espace de travail"]);
  const marked = server.requests.flatMap((request) => request.texts.join().match(/[^>]+(?=<\/mstrans)/g));
  expect(marked.sort()).toEqual(["R&amp;D", "Word", "Workspace", "workspace"]);
});

test("Azure's dictionary needs English, so other pairs get masks", async () => {
  const server = await serving("azure", startAzure({ translate }));
  const { texts } = await through(server.settings, [job("Mein workspace", "fr", { sourceCulture: "de" })], {
    glossary,
  });
  expect([texts, server.requests.map((request) => request.texts)]).toEqual([
    ["Mein espace de travail"],
    [['Mein <x id="1"></x>']],
  ]);
});

test("Azure without its region says so", async () => {
  const { settings } = await serving("azure", startAzure());
  await expect((await open({ ...settings, region: undefined })).ask(["Save"])).rejects.toThrow('"region"');
});

test("Yandex gets the glossary with the request, and may inflect all but names", async () => {
  const server = await serving("yandex", startYandex());
  await through(server.settings, [job("A workspace in Word", "fr")], { glossary });
  expect(server.requests.map(({ pairs }) => pairs)).toEqual([
    [
      { sourceText: "workspace", translatedText: "espace de travail", exact: false },
      { sourceText: "Word", translatedText: "Word", exact: true },
    ],
  ]);
});

test("Yandex never gets more than its 50 terms", async () => {
  const server = await serving("yandex", startYandex({ translate: inGerman }));
  const jobs = manyJobs(60);
  const keep = jobs.map(({ text }) => text.replace("Open the ", ""));
  const { texts } = await through(server.settings, jobs, { glossary: { keep } });
  expect([texts, server.objections]).toEqual([jobs.map(({ text }) => inGerman(text)), []]);
});

test("Amazon gets formality, a stored terminology and a session token", async () => {
  const { settings, key, requests } = await serving("amazon", startAmazon({ token: "test-token" }));
  const env = { AWS_ACCESS_KEY_ID: key, AWS_SESSION_TOKEN: "test-token" };
  const { ask } = await open({ ...settings, formality: "less", glossaryId: storedTerminology }, env);
  expect(await ask(["Save"])).toEqual(["[de] Save"]);
  expect(requests[0]?.body).toMatchObject({
    Settings: { Formality: "INFORMAL" },
    TerminologyNames: [storedTerminology],
  });
  const wrong = await open({ ...settings, secretKey: "wrong" }, env);
  await expect(wrong.ask(["Save"])).rejects.toThrow(/check the secret key, the region and the clock\)$/);
});

test("DeepL uses a stored glossary, and passes on the pairs that it lacks", async () => {
  const { settings, requests } = await serving("deepl", startDeepl());
  const { texts } = await through({ ...settings, glossaryId: storedGlossary }, [job("Save"), job("Save", "fr")]);
  expect(texts).toEqual(["[DE] Save", expect.stringMatching(/^failed.*glossaryId/)]);
  expect(requests[0]?.body.glossary_id).toBe(storedGlossary);
});

test.each([
  ["deepl", startDeepl],
  ["amazon", startAmazon],
])("a stored glossary that %s lacks is named", async (type, start) => {
  const { settings } = await serving<{ url: string; key: string; close(): Promise<void> }>(type, start());
  const { warnings } = await through({ ...settings, glossaryId: "absent" }, [job("Save")]);
  expect(warnings).toEqual([expect.stringContaining('check "glossaryId"')]);
});

test("DeepL tells its usage", async () => {
  const { provider, ask } = await open((await serving("deepl", startDeepl({ quota: 100 }))).settings);
  await ask(["Save"]);
  expect(await provider.usage?.(new AbortController().signal)).toEqual({ used: 4, limit: 100 });
});

test("a LibreTranslate server with a small batch limit gets smaller batches", async () => {
  const { settings } = await serving("libretranslate", startLibreTranslate({ batchLimit: 2, translate: inGerman }));
  const jobs = manyJobs(30);
  expect(await through(settings, jobs)).toEqual({ texts: jobs.map(({ text }) => inGerman(text)), warnings: [] });
});

test("SYSTRAN's error for one text does not spoil its neighbours", async () => {
  const outputOf = (text: string) => (text === "Open" ? { error: "too odd", output: "junk" } : { output: `${text}!` });
  const server = await serving(
    "systran",
    startSystran({ fault: ({ texts }) => ({ body: { outputs: texts.map(outputOf) } }) }),
  );
  const { texts } = await through(server.settings, [job("Open"), job("Save")]);
  expect(texts).toEqual([expect.stringMatching(/^failed.*too odd/), "Save!"]);
});

test("Serbian is spelled in Latin letters for sr-Latn, and never the reverse", async () => {
  const cyrillic = await serving("google", startGoogle({ translate: () => "Љубав, ЏЕП и ђак" }));
  const jobs = [job("Love", "sr-Latn"), job("Love", "sr")];
  expect((await through(cyrillic.settings, jobs)).texts).toEqual(["Ljubav, DŽEP i đak", "Љубав, ЏЕП и ђак"]);
  const latin = await serving("google", startGoogle({ translate: () => "Sačuvaj" }));
  expect((await through(latin.settings, jobs)).texts).toEqual(["Sačuvaj", expect.stringMatching(/^failed.*Latin/)]);
});
