import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { SettingsError } from "../../config/SettingsError.ts";
import { scratch } from "../support/scratch.ts";
import { fakeDeepl, fakeMyMemory, job, lettersOf, manyJobs, textsOf, translate, translatorOf } from "./setup.ts";

/** Changes one word, since an echo of a sentence is refused. */
const german = (text: string) => text.replace("Move", "Schiebe").replaceAll("has", "hat");
const dropTags = (text: string) => text.replace(/<[^>]*>/g, "");

test("a text is sent once for all keys, placeholder names and cultures of one service language", async () => {
  const deepl = await fakeDeepl();
  const jobs = [job("Hello {0}"), job("Hello {1:N2}"), job("Hello {0}", "de-AT")];
  const result = await translate([deepl.settings], jobs);
  expect(textsOf(result)).toEqual(["[DE] Hello {0}", "[DE] Hello {1:N2}", "[DE] Hello {0}"]);
  expect(deepl.sent()).toHaveLength(1);
  expect([...result.characters]).toEqual([["de", deepl.sent().join("").length]]);
});

test("of 3,000 texts, only the one whose reply lost a placeholder is retried", async () => {
  const deepl = await fakeDeepl({
    translate: (text) => (text.includes(" bfaa ") ? dropTags(german(text)) : german(text)),
  });
  const jobs = Array.from({ length: 3000 }, (_, index) => job(`Move ${lettersOf(index)} to {${index}} now`));
  expect(textsOf(await translate([deepl.settings], jobs))).toEqual(jobs.map(({ text }) => german(text)));
  expect(deepl.sent()).toHaveLength(3001);
  expect(deepl.requests.at(-1)?.texts).toEqual([expect.stringContaining("bfaa")]);
});

test("a text that fails in every style goes to the next provider, and then fails with both reasons", async () => {
  const deepl = await fakeDeepl({ translate: () => "Verloren {9}" });
  const mymemory = await fakeMyMemory({ translate: (text) => (text.includes("Bye") ? "Verloren {9}" : text) });
  const result = await translate([deepl.settings, mymemory.settings], [job("Hello {0}"), job("Bye {0}")]);
  expect(textsOf(result)).toEqual(["Hello {0}", expect.stringMatching(/^failed: deepl: .+; mymemory: .+/)]);
  expect(result.warnings).toEqual([]);
});

test("only the plural branch that failed is asked again", async () => {
  const deepl = await fakeDeepl({
    translate: (text) => (text.includes("seats") ? dropTags(german(text)) : german(text)),
  });
  const text = "{n, plural, one {{who} has a seat} other {{who} has seats}}";
  const result = await translate([deepl.settings], [job(text, "de", { syntax: "icu" })]);
  expect(textsOf(result)).toEqual([german(text)]);
  expect(deepl.requests.map(({ texts }) => texts.length)).toEqual([2, 1]);
});

test("without providers, wordless texts are copied and pseudo-cultures are filled", async () => {
  const result = await translate([], [job("{0}"), job("Save", "qps-ploc"), job("Save")]);
  expect(textsOf(result)).toEqual(["{0}", "[Šáṽé ··]", "failed: no provider is set for de"]);
  expect(result.outcomes[0]).toMatchObject({ from: "copy" });
});

test("a pseudo-culture never reaches a service", async () => {
  const deepl = await fakeDeepl();
  const result = await translate([deepl.settings], [job("Save", "en-XA"), job("Save", "ar-XB")]);
  expect(textsOf(result)).toEqual(["[Šáṽé ··]", "[Šáṽé ··]"]);
  expect(deepl.requests).toEqual([]);
});

test("a provider gets only the cultures that it lists, and their regions", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const providers = [{ ...deepl.settings, cultures: ["pt"] }, mymemory.settings];
  const result = await translate(providers, [job("Save", "pt-BR"), job("Save", "de")]);
  expect(textsOf(result)).toEqual(["[PT-BR] Save", "[de] Save"]);
});

test("a provider without its key is set aside, and is an error only where it is needed and alone", async () => {
  const [deepl, mymemory] = [await fakeDeepl(), await fakeMyMemory()];
  const keyless = { ...deepl.settings, apiKey: "${MY_KEY}" };
  const result = await translate([keyless, mymemory.settings], [job("Save")]);
  expect(textsOf(result)).toEqual(["[de] Save"]);
  expect(result.warnings).toEqual([expect.stringMatching(/^deepl is set aside: .*MY_KEY/)]);
  expect(textsOf(await translate([keyless], [job("42")]))).toEqual(["42"]);
  await expect(translate([keyless], [job("Save")])).rejects.toThrow(SettingsError);
});

test("an absent apiKey is taken from the service's variable", async () => {
  const deepl = await fakeDeepl();
  const translator = await translatorOf([{ type: "deepl", baseUrl: `${deepl.url}/` }], undefined, {
    env: { DEEPL_API_KEY: `${deepl.key}\n` },
  });
  expect(textsOf(await translator.translate([job("Save")]))).toEqual(["[DE] Save"]);
});

test("a baseUrl without a scheme is a settings error", async () => {
  await expect(translate([{ type: "apertium", baseUrl: "localhost:1" }], [job("Save")])).rejects.toThrow(/baseUrl/);
});

test("a dry run names each string once, and sends and creates nothing", async () => {
  const deepl = await fakeDeepl();
  const cache = scratch().path("cache");
  const translator = await translatorOf([deepl.settings], cache);
  const result = await translator.translate([job("Save"), job("Save")], { dryRun: true });
  expect(result.outcomes).toEqual([
    { kind: "planned", provider: "deepl", texts: ["Save"] },
    { kind: "planned", provider: "deepl", texts: [] },
  ]);
  expect(result.characters.get("de")).toBe(4);
  expect([deepl.requests.length, existsSync(cache)]).toEqual([0, false]);
});

test("a text that recurs after thousands of others is still counted and sent once", async () => {
  const deepl = await fakeDeepl();
  const translator = await translatorOf([deepl.settings]);
  const jobs = [job("Save"), ...manyJobs(6000), job("Save")];
  const planned = await translator.translate(jobs, { dryRun: true });
  expect((await translator.translate(jobs)).characters).toEqual(planned.characters);
  expect(deepl.sent()).toHaveLength(6001);
});

test("maxChars is spent on whole jobs", async () => {
  const deepl = await fakeDeepl();
  const plural = job("{n, plural, one {A seat} other {Many seats}}", "de", { syntax: "icu" });
  const result = await (await translatorOf([deepl.settings])).translate([plural, job("Save")], { maxChars: 12 });
  expect(textsOf(result)).toEqual(["failed: over the limit of 12 characters for this run", "[DE] Save"]);
  expect(deepl.sent()).toEqual(["Save"]);
});

test("characters that were not spent on one language go to the next", async () => {
  const mymemory = await fakeMyMemory();
  const translator = await translatorOf([{ ...mymemory.settings, concurrency: 1 }]);
  const result = await translator.translate([job("Save", "szl"), job("Open", "szl"), job("Save")], { maxChars: 8 });
  expect(textsOf(result)[2]).toBe("[de] Save");
});

test("maxChars counts retries", async () => {
  const deepl = await fakeDeepl({ fault: () => ({ status: 503 }) });
  const result = await (await translatorOf([deepl.settings])).translate([job("Save")], { maxChars: 11 });
  expect(deepl.sent()).toEqual(["Save", "Save"]);
  expect(textsOf(result)).toEqual([expect.stringContaining("over the limit")]);
});

test("a stop keeps what has come, and sends no more", async () => {
  const stop = new AbortController();
  const mymemory = await fakeMyMemory({ fault: (_, index) => void (index === 2 && stop.abort()) });
  const translator = await translatorOf([{ ...mymemory.settings, concurrency: 1 }]);
  const result = await translator.translate(manyJobs(5), { signal: stop.signal });
  expect(result.outcomes.map(({ kind }) => kind)).toEqual(["done", "done", "done", "failed", "failed"]);
  expect([mymemory.requests.length, result.warnings]).toEqual([3, []]);
});

test("a stop ends a request that hangs", async () => {
  const stop = new AbortController();
  const deepl = await fakeDeepl({
    fault() {
      stop.abort();
      return "hang";
    },
  });
  const result = await (await translatorOf([deepl.settings])).translate([job("Save")], { signal: stop.signal });
  expect(textsOf(result)).toEqual(["failed: the run was stopped"]);
});

test("a provider is announced once, before it gets text, and progress reaches the total", async () => {
  const mymemory = await fakeMyMemory();
  const events: unknown[] = [];
  await (await translatorOf([mymemory.settings])).translate(manyJobs(2), {
    onProvider: (name, destination) => events.push([name, destination, mymemory.requests.length]),
    onProgress: (done, total) => events.push(`${done}/${total}`),
  });
  expect(events).toEqual(["0/2", ["mymemory", new URL(mymemory.url).host, 0], "1/2", "2/2"]);
});

test("two calls at once pay once for a text that both need", async () => {
  const deepl = await fakeDeepl({ latency: 30 });
  const translator = await translatorOf([deepl.settings]);
  const results = await Promise.all([translator.translate([job("Save")]), translator.translate([job("Save")])]);
  expect(results.flatMap(textsOf)).toEqual(["[DE] Save", "[DE] Save"]);
  expect(deepl.sent()).toEqual(["Save"]);
});

test("cultures travel side by side, and every outcome keeps its job's place", async () => {
  const cultures = ["de", "fr", "it"];
  let allHaveCome = () => {};
  const together = new Promise<undefined>((resolve) => (allHaveCome = () => resolve(undefined)));
  const deepl = await fakeDeepl({
    fault(_, index) {
      if (index === cultures.length - 1) allHaveCome();
      return together;
    },
  });
  const jobs = ["Save", "Open"].flatMap((text) => cultures.map((culture) => job(text, culture)));
  const expected = jobs.map(({ text, rules }) => `[${rules.targetCulture.toUpperCase()}] ${text}`);
  expect(textsOf(await translate([deepl.settings], jobs))).toEqual(expected);
});

test("a text over the service's limit travels as sentences, with its placeholders in place", async () => {
  const mymemory = await fakeMyMemory({ translate: (text) => text.toUpperCase() });
  const sentences = Array.from({ length: 40 }, (_, index) => `Move the drawer ${lettersOf(index)} to {${index}} now.`);
  const text = sentences.join(" ");
  expect(textsOf(await translate([mymemory.settings], [job(text)]))).toEqual([text.toUpperCase()]);
  expect(mymemory.sent().length).toBeGreaterThan(2);
  expect(mymemory.sent().filter((piece) => !/^Move .* now\.$/.test(piece))).toEqual([]);
});

test("a fresh call asks again, and its reply replaces the cached one", async () => {
  const deepl = await fakeDeepl({ translate: () => (deepl.requests.length > 1 ? "Sichern" : "Sparen") });
  const translator = await translatorOf([deepl.settings]);
  const texts = [];
  for (const fresh of [false, true, false])
    texts.push(...textsOf(await translator.translate([job("Save")], { fresh })));
  expect([texts, deepl.requests.length]).toEqual([["Sparen", "Sichern", "Sichern"], 2]);
});
