import { expect, test } from "vitest";
import { deepl } from "../../providers/deepl.ts";
import { createHttp } from "../../providers/http.ts";
import { fakeDeepl, job, textsOf, translate } from "../translate/setup.ts";

const withKey = (apiKey: string) => deepl({ type: "deepl", apiKey }, createHttp());

test("a key that ends in :fx belongs to the free host", () => {
  expect([withKey("a:fx").destination, withKey("a").destination]).toEqual(["api-free.deepl.com", "api.deepl.com"]);
});

test.each([
  ["en", "EN", "EN-US"],
  ["en-AU", "EN", "EN-GB"],
  ["pt", "PT", "PT-BR"],
  ["pt-AO", "PT", "PT-PT"],
  ["es-MX", "ES", "ES-419"],
  ["zh-TW", "ZH", "ZH-HANT"],
  ["zh-CN", "ZH", "ZH-HANS"],
  ["no", "NB", "NB"],
  ["de-AT", "DE", "DE"],
  ["uz-Cyrl", "UZ", undefined],
])("%s is %s as a source and %s as a target", (culture, source, target) => {
  const { language } = withKey("a");
  const locale = new Intl.Locale(culture);
  expect([language(locale, "source"), language(locale, "target")]).toEqual([source, target]);
});

test("a comment is context for its own text only", async () => {
  const server = await fakeDeepl();
  await translate([{ ...server.settings, concurrency: 1 }], [{ ...job("Book"), comment: "A verb" }, job("Save")]);
  expect(server.requests.map(({ texts, body }) => [texts, body.context])).toEqual([
    [["Book"], "A verb"],
    [["Save"], undefined],
  ]);
});

test("formality does not fail a language that has none", async () => {
  const server = await fakeDeepl();
  const result = await translate([{ ...server.settings, formality: "more" }], [job("Save", "sv")]);
  expect([textsOf(result), server.requests[0]?.body.formality]).toEqual([["[SV] Save"], "prefer_more"]);
});

test("text with XML's own characters is well-formed on the way and whole on return", async () => {
  const server = await fakeDeepl({ translate: (text) => text.replace("said", "sagte") });
  const text = 'Fish & chips for {0} if 1 < 2, "he" said';
  expect(textsOf(await translate([server.settings], [job(text)]))).toEqual([text.replace("said", "sagte")]);
  expect(server.requests.map(({ body }) => body.tag_handling)).toEqual(["xml"]);
});

test("a text of 300 KB is sent in requests that fit", async () => {
  const server = await fakeDeepl({ translate: (text) => text.replaceAll("This", "Dies") });
  const text = Array.from({ length: 12_000 }, (_, index) => `This is "sentence" ${index}.`).join(" ");
  expect(textsOf(await translate([server.settings], [job(text)]))).toEqual([text.replaceAll("This", "Dies")]);
  expect(server.sent().join("").length).toBeLessThan(text.length * 1.5);
});
