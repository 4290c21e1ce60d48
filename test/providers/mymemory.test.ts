import { expect, test } from "vitest";
import { fakeMyMemory, job, textsOf, translate } from "../translate/setup.ts";

test("the pair, the key and the e-mail address are sent as its parameters", async () => {
  const server = await fakeMyMemory();
  await translate([{ ...server.settings, apiKey: server.key, email: "a@example.com" }], [job("A + B?", "zh-Hant")]);
  expect(server.requests.map(({ query }) => Object.fromEntries(query))).toEqual([
    { q: "A + B?", langpair: "en|zh-TW", key: server.key, de: "a@example.com" },
  ]);
});

test("the quota warning is never taken for a translation", async () => {
  const server = await fakeMyMemory({ quota: 5 });
  const result = await translate([{ ...server.settings, concurrency: 1 }], [job("Save"), job("Open"), job("Close")]);
  expect(textsOf(result)).toEqual(["[de] Save", ...Array(2).fill(expect.stringMatching(/^failed: .*quota/))]);
  expect([result.warnings.length, server.requests.length]).toEqual([1, 2]);
});

test.each(["", null])("a reply of %j is a failure", async (translatedText) => {
  const body = { responseData: { translatedText }, responseStatus: 200 };
  const server = await fakeMyMemory({ fault: () => ({ body }) });
  expect(textsOf(await translate([server.settings], [job("Save")]))[0]).toMatch(/^failed: mymemory/);
});

test("errors in a body with HTTP 200 are errors", async () => {
  const server = await fakeMyMemory();
  const language = await translate([server.settings], [job("Save", "szl")]);
  expect([textsOf(language), language.warnings]).toEqual([[expect.stringContaining("cannot translate")], []]);
  const key = await translate([{ ...server.settings, apiKey: "wrong-one" }], [job("Save")]);
  expect(key.warnings).toEqual([expect.stringContaining("the key was refused")]);
});

test("a text over 500 bytes goes in whole sentences", async () => {
  const server = await fakeMyMemory({ translate: (text) => text.replaceAll("Übung", "Tâche") });
  const text = Array.from({ length: 20 }, (_, index) => `Größere Übung für {${index}} überall.`).join(" ");
  expect(textsOf(await translate([server.settings], [job(text, "fr", { sourceCulture: "de" })]))).toEqual([
    text.replaceAll("Übung", "Tâche"),
  ]);
  expect(server.sent()).toEqual(Array(2).fill(expect.stringMatching(/^Größere.*überall\.$/)));
});
