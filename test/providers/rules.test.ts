// Each service's own rules on waits, spent credit and languages, as its documentation or source states them.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { startAzure } from "../support/servers/azure.ts";
import { type DeeplOptions, startDeepl } from "../support/servers/deepl.ts";
import { startGoogle } from "../support/servers/google.ts";
import { type LibreOptions, startLibreTranslate } from "../support/servers/libretranslate.ts";
import type { Answer } from "../support/servers/loopback.ts";
import { geminiLimit, startOpenai } from "../support/servers/openai.ts";
import { startYandex } from "../support/servers/yandex.ts";
import { job, manyJobs } from "../translate/setup.ts";
import { open, serving, through } from "./setup.ts";

/** Lets the clock that limits and stand-ins read run 200 times as fast. Sockets and timeouts keep real time. */
function hurry() {
  const now = performance.now.bind(performance);
  const start = now();
  const spy = vi.spyOn(performance, "now").mockImplementation(() => start + (now() - start) * 200);
  onTestFinished(() => spy.mockRestore());
}

async function errorFor(type: "openai" | "azure-openai" | "gemini" | "openrouter", answer: Answer) {
  const { settings } = await serving(type, startOpenai({ fault: () => answer }, type));
  return (await open(settings)).ask(["Save"]).catch((error) => error);
}

const tooMany = (error: object, headers = {}): Answer => ({ status: 429, headers, body: { error } });

describe("the wait after a 429", () => {
  test.each<[string, Parameters<typeof errorFor>[0], Answer, number]>([
    ["RetryInfo", "gemini", geminiLimit("GenerateRequestsPerMinutePerProjectPerModel", "34.5s"), 34_500],
    ["Gemini's message", "gemini", tooMany({ message: "Quota exceeded. Please retry in 900ms." }), 900],
    ["retry-after-ms", "azure-openai", tooMany({}, { "retry-after-ms": "1500", "retry-after": "2" }), 1500],
    ["OpenAI's message", "openai", tooMany({ message: "Rate limit reached. Please try again in 1m6s." }), 66_000],
    ["Azure's message", "azure-openai", tooMany({ message: "Please retry after 26 seconds." }), 26_000],
    ["a limit's period", "openrouter", tooMany({ message: "Rate limit exceeded: free-models-per-min." }), 12_000],
  ])("is taken from %s", async (_name, type, answer, retryAfter) => {
    expect(await errorFor(type, answer)).toMatchObject({ failure: "busy", details: { retryAfter } });
  });

  test("lets a run outlast Gemini's limit on requests a minute", async () => {
    hurry();
    let [windowEnd, left] = [0, 0];
    const fault = ({ at }) => {
      if (at >= windowEnd) [windowEnd, left] = [at + 60_000, 2];
      const wait = `${Math.floor((windowEnd - at) / 1000)}s`;
      return left-- > 0 ? undefined : geminiLimit("GenerateRequestsPerMinutePerProjectPerModel", wait);
    };
    const server = await serving("gemini", startOpenai({ fault }, "gemini"));
    const { texts, warnings } = await through({ ...server.settings, concurrency: 1 }, manyJobs(160));
    expect([texts.filter((text) => text.startsWith("failed")), warnings]).toEqual([[], []]);
    expect(server.requests.length).toBeLessThanOrEqual(4 + 2);
  });
});

test.each([
  { code: "insufficient_quota" },
  { code: "credit_balance_exhausted" },
  { code: "organization_spend_limit_exceeded" },
  { code: "project_spend_limit_exceeded" },
  { code: "api_key_spend_limit_exceeded" },
  { code: "organization_usage_limit_exceeded" },
  { code: null, type: "insufficient_quota" },
])("OpenAI's %j is spent credit, and no rate limit", async (error) => {
  const expected = { failure: "refused", message: expect.stringContaining("quota is used up") };
  expect(await errorFor("openai", tooMany(error))).toMatchObject(expected);
});

describe("LibreTranslate", () => {
  const serve = (options: LibreOptions) =>
    serving("libretranslate", startLibreTranslate({ translate: (text) => `Ö ${text}`, ...options }));

  test("teaches its limit with one 429 for each connection, and bans nobody", async () => {
    hurry();
    const server = await serve({ reqLimit: 40, floodThreshold: 3 });
    const jobs = manyJobs(150);
    expect(await through(server.settings, jobs)).toEqual({ texts: jobs.map(({ text }) => `Ö ${text}`), warnings: [] });
    expect(server.objections.length).toBeLessThanOrEqual(2);
  });

  test("is set aside when others keep its limit used up, before that leads to a ban", async () => {
    hurry();
    const server = await serve({ reqLimit: 0, floodThreshold: 5 });
    const { warnings } = await through(server.settings, manyJobs(150));
    expect(warnings).toEqual([expect.stringContaining("too many requests")]);
    expect(server.requests.length).toBeLessThan(5);
  });
});

describe("Ollama", () => {
  const serve = () => serving("ollama", startOpenai({}, "ollama"));

  test("is told not to think, and to choose likely words", async () => {
    const { settings, requests } = await serve();
    expect((await through({ ...settings, model: "thinker" }, [job("Save")])).texts).toEqual(["[de] Save"]);
    expect(requests.map(({ temperature }) => temperature)).toEqual([0.2]);
  });

  test("is asked again where it is too old to be told so", async () => {
    const { settings, requests } = await serve();
    expect((await through({ ...settings, model: "on-an-old-server" }, [job("Save")])).texts).toEqual(["[de] Save"]);
    expect(requests.map(({ effort }) => effort)).toEqual(["none", undefined]);
  });
});

describe("DeepL", () => {
  async function sentFor(culture: string, options: DeeplOptions = {}, texts = ["Open {0} now"]) {
    const server = await serving("deepl", startDeepl({ translate: (text) => text.replace("Open", "Ö"), ...options }));
    const result = await through(
      server.settings,
      texts.map((text) => job(text, culture)),
    );
    expect(result).toEqual({ texts: texts.map((text) => text.replace("Open", "Ö")), warnings: [] });
    return server.requests.map(({ target, body }) => [target, body.tag_handling, body.tag_handling_version]);
  }

  test("gets the same version of tag handling on every account", async () => {
    expect(await sentFor("de")).toEqual([["DE", "xml", "v2"]]);
  });

  test("gets no tags in a language that lacks tag handling, and each text once", async () => {
    const texts = manyJobs(40).map(({ text }) => `${text} for {0}`);
    expect(await sentFor("vi", {}, texts)).toEqual([["VI", undefined, undefined]]);
  });

  test("gets tags in a language that has gained it", async () => {
    expect(await sentFor("vi", { gainedTags: ["VI"] })).toEqual([["VI", "xml", "v2"]]);
  });

  test("gets the plain language where the account lacks the regional one", async () => {
    expect(await sentFor("fr-CA")).toEqual([["FR-CA", undefined, undefined]]);
    expect(await sentFor("fr-CA", { lacksBeta: true })).toEqual([["FR", "xml", "v2"]]);
  });

  test("says why it rejects broken XML", async () => {
    const { ask } = await open((await serving("deepl", startDeepl())).settings);
    await expect(ask(["<a>"], { markup: "xml" })).rejects.toThrow("Tag handling parsing failed");
  });
});

test.each([
  ["deepl", startDeepl, { "fr-CA": "FR-CA", "de-CH": "DE-CH", "fa-AF": "PRS", prs: "PRS", kok: "GOM", "fr-BE": "FR" }],
  ["azure", startAzure, { "kok-IN": "gom", "fa-AF": "prs", hmn: "mww", tlh: "tlh-Latn" }],
  ["google", startGoogle, { kok: "gom", "mni-Mtei": "mni-Mtei" }],
  ["yandex", startYandex, { "pt-BR": "pt-BR", "pt-PT": "pt", mhr: "mhr" }],
])("%s takes its own codes for rarer cultures", async (type, start, codes) => {
  const { settings } = await serving<{ url: string; key: string; close(): Promise<void> }>(type, start());
  const { provider, ask } = await open(settings);
  for (const [culture, code] of Object.entries(codes)) {
    const target = provider.language(new Intl.Locale(culture), "target");
    expect(await ask(["Save"], { target })).toEqual([`[${code}] Save`]);
  }
});
