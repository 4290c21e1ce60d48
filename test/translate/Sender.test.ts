import { expect, test } from "vitest";
import type { Answer } from "../support/servers/loopback.ts";
import { fakeDeepl, fakeMyMemory, job, manyJobs, textsOf, translate, translatorOf } from "./setup.ts";

const germanOf = (jobs: { text: string }[]) => jobs.map(({ text }) => `[DE] ${text}`);

test.each<[string, Answer]>([
  ["a server error", { status: 503, body: "<h1>Down</h1>" }],
  ["a reset", "reset"],
  ["an HTML page with status 200", { body: "<h1>Sign in</h1>" }],
  ["529", { status: 529 }],
])("%s is retried", async (_, answer) => {
  const deepl = await fakeDeepl({ fault: (_, index) => (index === 0 ? answer : undefined) });
  const result = await translate([deepl.settings], [job("Save")]);
  expect([textsOf(result), result.warnings, result.characters.get("de")]).toEqual([["[DE] Save"], [], 8]);
});

test.each([
  ["seconds", () => "1"],
  ["a date", () => new Date(Date.now() + 2100).toUTCString()],
])("Retry-After as %s is obeyed", async (_, header) => {
  const deepl = await fakeDeepl({
    fault: (_, index) => (index === 0 ? { status: 429, headers: { "retry-after": header() } } : undefined),
  });
  expect(textsOf(await translate([deepl.settings], [job("Save")]))).toEqual(["[DE] Save"]);
  const [first = 0, second = 0] = deepl.requests.map(({ at }) => at);
  expect(second - first).toBeGreaterThanOrEqual(1000);
});

test.each<[string, Answer, RegExp]>([
  ["a refused key", { status: 403 }, /key was refused/],
  ["an exhausted quota", { status: 456 }, /quota/],
  ["an absurd Retry-After", { status: 429, headers: { "retry-after": "86400" } }, /1440 minutes/],
  ["a service that only fails", { status: 500 }, /server error/],
  ["a service that rejects everything", { status: 400 }, /rejected/],
])("%s gives one warning, and the chain goes on", async (_, answer, warning) => {
  const deepl = await fakeDeepl({ fault: () => answer });
  const result = await translate([deepl.settings, { type: "pseudo" }], manyJobs(1000));
  expect(result.warnings).toEqual([expect.stringMatching(warning)]);
  expect(result.outcomes.every(({ kind }) => kind === "done")).toBe(true);
  expect(deepl.requests.length).toBeLessThan(120);
});

test("a service that cannot be reached gives one warning, and nothing counts as sent", async () => {
  const mymemory = await fakeMyMemory();
  await mymemory.close();
  const result = await translate([mymemory.settings], manyJobs(200));
  expect(result.warnings).toEqual([expect.stringMatching(/^mymemory is set aside: cannot reach .*ECONNREFUSED/)]);
  expect(result.characters.get("de")).toBe(0);
});

test("a provider that was set aside is tried again in the next call", async () => {
  const deepl = await fakeDeepl({ fault: (_, index) => (index === 0 ? { status: 456 } : undefined) });
  const translator = await translatorOf([deepl.settings]);
  expect((await translator.translate([job("Save")])).warnings).toHaveLength(1);
  expect(textsOf(await translator.translate([job("Save")]))).toEqual(["[DE] Save"]);
});

test("an unsupported language skips only its pair", async () => {
  const deepl = await fakeDeepl();
  const result = await translate([deepl.settings], [job("Save", "fo"), job("Save")]);
  expect(textsOf(result)).toEqual([expect.stringContaining("deepl: cannot translate EN into FO"), "[DE] Save"]);
  expect([result.warnings, deepl.requests.length]).toEqual([[], 2]);
});

test.each([400, 500])("a text that always brings %i does not sink its batch", async (status) => {
  const deepl = await fakeDeepl({ fault: ({ texts }) => (texts.includes("Poison") ? { status } : undefined) });
  const jobs = manyJobs(15);
  const result = await translate([deepl.settings], [job("Poison"), ...jobs]);
  expect(textsOf(result)).toEqual([expect.stringContaining(`HTTP ${status}`), ...germanOf(jobs)]);
  expect(result.warnings).toEqual([]);
});

test("413 divides a batch until it fits", async () => {
  const deepl = await fakeDeepl({ fault: ({ texts }) => (texts.length > 3 ? { status: 413 } : undefined) });
  const jobs = manyJobs(300);
  expect(textsOf(await translate([deepl.settings], jobs))).toEqual(germanOf(jobs));
});

test("replies of the wrong number are never matched by position", async () => {
  const deepl = await fakeDeepl({
    fault: ({ texts }, index) =>
      index === 0 ? { body: { translations: texts.slice(1).map((text) => ({ text })) } } : undefined,
  });
  const jobs = manyJobs(6);
  expect(textsOf(await translate([deepl.settings], jobs))).toEqual(germanOf(jobs));
});

test("a key that the server echoes appears nowhere", async () => {
  const key = "secret-key-123:fx";
  const body = { message: `Bad key ${key},\n${encodeURIComponent(key)} or SECRET-KEY-123` };
  const deepl = await fakeDeepl({ key, fault: () => ({ status: 403, body }) });
  const result = await translate([deepl.settings], [job("Save")]);
  expect(result.warnings).toEqual(["deepl is set aside: the key was refused (HTTP 403: Bad key ***, *** or ***)"]);
  expect(JSON.stringify(result)).not.toMatch(/secret/i);
});

test("a redirect is not followed", async () => {
  const other = await fakeDeepl();
  const deepl = await fakeDeepl({ fault: () => ({ status: 307, headers: { location: `${other.url}/v2/translate` } }) });
  const result = await translate([deepl.settings], [job("Save")]);
  expect([result.warnings, other.requests]).toEqual([[expect.stringContaining("redirects")], []]);
});

test.each([
  [5, 12, 5, 1000],
  [2.5, 5, 2, 1000],
  [0.8, 3, 1, 1250],
])("a rate of %d holds in every window, across calls", async (requestsPerSecond, count, allowed, window) => {
  const mymemory = await fakeMyMemory();
  const translator = await translatorOf([{ ...mymemory.settings, requestsPerSecond }]);
  await translator.translate(manyJobs(count - 1));
  await translator.translate([job("Save")]);
  const times = mymemory.requests.map(({ at }) => at);
  const spans = times.slice(allowed).map((time, index) => time - (times[index] ?? 0));
  expect(times).toHaveLength(count);
  expect(Math.min(...spans)).toBeGreaterThanOrEqual(window);
});

test("a large job uses every allowed connection and no more, and a small one is one request", async () => {
  const deepl = await fakeDeepl({ latency: 300 });
  const translator = await translatorOf([{ ...deepl.settings, concurrency: 6 }]);
  await translator.translate(manyJobs(20, "fr"));
  expect(deepl.requests).toHaveLength(1);
  await translator.translate(manyJobs(4500));
  expect([deepl.peak(), deepl.requests.length]).toEqual([6, 7]);
});
