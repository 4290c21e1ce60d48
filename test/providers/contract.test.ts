import { describe, expect, test } from "vitest";
import { providerTypes } from "../../providers/registry.ts";
import { scratch } from "../support/scratch.ts";
import { startAmazon } from "../support/servers/amazon.ts";
import { startAnthropic } from "../support/servers/anthropic.ts";
import { startAzure } from "../support/servers/azure.ts";
import { startDeepl } from "../support/servers/deepl.ts";
import { startGoogle } from "../support/servers/google.ts";
import { startLibreTranslate } from "../support/servers/libretranslate.ts";
import type { Answer, Recorded } from "../support/servers/loopback.ts";
import { startMyMemory } from "../support/servers/mymemory.ts";
import { startOpenai } from "../support/servers/openai.ts";
import type { ServiceOptions } from "../support/servers/service.ts";
import { startSystran } from "../support/servers/systran.ts";
import { startYandex } from "../support/servers/yandex.ts";
import { job, lettersOf } from "../translate/setup.ts";
import { open, serving, through } from "./setup.ts";

type Options = ServiceOptions<Recorded>;

interface Contract {
  type: string;
  start(options: Options): Promise<Omit<Awaited<ReturnType<typeof startAzure>>, "requests"> & { requests: Recorded[] }>;
  /** What it is sent for each of `cultures`. A dash: it lacks that one. */
  codes: string;
  /** A request that is just over the service's limit, as a count of texts and their length. */
  tooLarge: [number, number];
  isModel?: boolean;
}

const cultures = ["zh-Hant", "zh-CN", "pt-BR", "pt-PT", "nb", "sr-Latn", "he"];
const model = { codes: cultures.join(" "), tooLarge: [1, 200_001] as [number, number], isModel: true };
const chat = (["openai", "azure-openai", "gemini", "openrouter", "ollama"] as const).map(
  (type): Contract => ({ type, start: (options) => startOpenai(options, type), ...model }),
);
const contracts: Contract[] = [
  { type: "deepl", start: startDeepl, codes: "ZH-HANT ZH-HANS PT-BR PT-PT NB SR HE", tooLarge: [1, 128 * 1024] },
  { type: "azure", start: startAzure, codes: "zh-Hant zh-Hans pt pt-pt nb sr-Latn he", tooLarge: [1001, 1] },
  { type: "google", start: startGoogle, codes: "zh-TW zh-CN pt pt-PT no sr he", tooLarge: [129, 1] },
  { type: "amazon", start: startAmazon, codes: "zh-TW zh pt pt-PT no sr he", tooLarge: [1, 10_001] },
  { type: "yandex", start: startYandex, codes: "- zh pt-BR pt no sr he", tooLarge: [2, 5001] },
  { type: "systran", start: startSystran, codes: "zh-Hant zh pt pt no sr he", tooLarge: [50_001, 1] },
  { type: "libretranslate", start: startLibreTranslate, codes: "zh-Hant zh-Hans pt-BR pt nb sr he", tooLarge: [26, 1] },
  { type: "mymemory", start: startMyMemory, codes: "zh-TW zh-CN pt-BR pt-PT nb sr-Latn he", tooLarge: [1, 501] },
  { type: "anthropic", start: startAnthropic, ...model },
  ...chat,
];

test("every hosted provider is under contract", () => {
  expect([...contracts.map(({ type }) => type), "apertium", "pseudo"].sort()).toEqual(providerTypes.toSorted());
});

describe.each(contracts)("$type", ({ type, start, codes, tooLarge, isModel }) => {
  const serve = (options: Options = {}) =>
    serving(type, start({ translate: (text) => text.replaceAll("Open", "Öffne"), ...options }));
  const failureOf = async (answer: (errors: Awaited<ReturnType<typeof start>>["errors"]) => Answer) => {
    const server: Awaited<ReturnType<typeof serve>> = await serve({ fault: () => answer(server.errors) });
    return (await open(server.settings)).ask(["Open"]).catch((error) => error);
  };

  test("placeholders, markup and awkward characters come back whole", async () => {
    const server = await serve();
    const texts = [
      "Open {0} of {1:N2}",
      'Open <a href="{0}">the page</a> now',
      `Open Tom's "fish" & chips if 1 < 2 + {0}`,
      "Open 50% of C:\\temp?a=b&c=d",
      "Open 日本語 and 🙂\nthen Open more",
    ];
    const result = await through(
      server.settings,
      texts.map((text) => job(text)),
    );
    expect(result).toEqual({ texts: texts.map((text) => text.replaceAll("Open", "Öffne")), warnings: [] });
    expect(JSON.stringify(server.requests.map((request) => request.texts))).not.toMatch(/\{\d|href/);
  });

  test("more texts than a request holds each get their own reply", async () => {
    const server = await serve();
    const { provider } = await open(server.settings);
    const names = Array.from({ length: provider.limits.texts + 3 }, (_, index) => lettersOf(index));
    const { texts } = await through(
      { ...server.settings, concurrency: 1 },
      names.map((name) => job(`Open ${name}`)),
    );
    expect([texts, server.objections]).toEqual([names.map((name) => `Öffne ${name}`), []]);
  });

  test.each(["a", '"', "語"])("the largest request that it declares, made of %s, is taken", async (letter) => {
    const server = await serve();
    const { provider, ask } = await open(server.settings);
    const { texts: count, bytes, characters = bytes } = provider.limits;
    const length = Math.floor(Math.min(characters, bytes / Buffer.byteLength(letter)) / count);
    const texts = Array(count).fill(letter.repeat(length));
    expect(await ask(texts)).toEqual(texts);
  });

  test("a request over the service's limit is rejected, so that it can be divided", async () => {
    const { ask } = await open((await serve()).settings);
    await expect(ask(Array(tooLarge[0]).fill("a".repeat(tooLarge[1])))).rejects.toMatchObject({ failure: "rejected" });
  });

  test("a text over the limit is split at sentences", async () => {
    const server = await serve();
    const { bytes } = (await open(server.settings)).provider.limits;
    const sentence = (index: number) => `Open the drawer ${lettersOf(index)} and close it again.`;
    const text = Array.from({ length: bytes / 25 }, (_, index) => sentence(index)).join(" ");
    const { texts } = await through(server.settings, [job(text)]);
    expect([texts, server.objections]).toEqual([[text.replaceAll("Open", "Öffne")], []]);
    const sent = server.requests.flatMap((request) => request.texts);
    expect(sent.length).toBeGreaterThan(1);
    for (const piece of sent) expect(piece).toMatch(/^Open .*again\.$/);
  });

  test("cultures travel as its own codes", async () => {
    const server = await serve({ translate: (text, { target }) => `${target} ${text}` });
    const { texts } = await through(
      server.settings,
      cultures.map((culture) => job("Open", culture)),
    );
    expect(texts.map((text) => (text.startsWith("failed") ? "-" : text.split(" ")[0])).join(" ")).toBe(codes);
  });

  test.skipIf(isModel)("a language that it lacks fails alone", async () => {
    const { settings } = await serve();
    const result = await through(settings, [job("Open", "szl"), job("Open")]);
    expect(result).toEqual({ texts: [expect.stringContaining("cannot translate"), "Öffne"], warnings: [] });
  });

  test("the glossary holds", async () => {
    const server = await serve({ translate: (text) => text.replace("Open", "Öffne").replace("workspace", "Raum") });
    const glossary = { keep: ["Acme"], terms: { workspace: { de: "Arbeitsbereich" } } };
    const { texts } = await through(server.settings, [job("Open {0} workspace in Acme")], { glossary });
    expect([texts, server.requests.length]).toEqual([["Öffne {0} Arbeitsbereich in Acme"], 1]);
  });

  test("a reply is cached, without the key", async () => {
    const [server, cache] = [await serve(), scratch()];
    const run = async () => (await through(server.settings, [job("Open")], {}, cache.root)).texts;
    expect([await run(), await run(), server.requests.length]).toEqual([["Öffne"], ["Öffne"], 1]);
    expect(JSON.stringify(cache.snapshot())).not.toContain(server.key);
  });

  test("a bad key sets it aside after one request", async () => {
    const server = await serve();
    const settings = { ...server.settings, apiKey: "wrong-key", concurrency: 1 };
    const { warnings } = await through(settings, [job("Open"), job("Open", "fr")]);
    expect([warnings, server.requests.length]).toEqual([[expect.stringContaining("the key was refused")], 1]);
  });

  test("a key that the service echoes is not shown", async () => {
    const message = "no such account: echoed-secret";
    const body = { message, error: { message }, responseDetails: message };
    const server = await serve({ key: "echoed-secret", fault: () => ({ status: 409, body }) });
    const result = await through(server.settings, [job("Open")]);
    expect(result.warnings).toHaveLength(1);
    expect(JSON.stringify(result)).not.toContain("echoed-secret");
  });

  test("an ended quota is told from a rate limit and from an outage", async () => {
    const quota = await failureOf((errors) => errors.quota);
    expect(quota).toMatchObject({ failure: "refused", message: expect.stringContaining("quota is used up") });
    expect(await failureOf((errors) => errors.busy)).toMatchObject({ failure: "busy" });
    expect(await failureOf((errors) => errors.outage)).toMatchObject({ failure: "transient" });
  });

  test("Retry-After is passed on", async () => {
    const error = await failureOf(({ busy }) => ({ ...(busy as object), headers: { "retry-after": "7" } }));
    expect(error.details.retryAfter).toBe(7000);
  });

  test.each<Answer>(["reset", { body: "<html>Sign in to the network</html>" }, { body: {} }, { body: "null" }])(
    "%j is worth another try, and is no translation",
    async (answer) => expect(await failureOf(() => answer)).toMatchObject({ failure: "transient" }),
  );

  test("a request that hangs ends with its signal", async () => {
    const controller = new AbortController();
    const fault = (): Answer => {
      controller.abort(new Error("too late"));
      return "hang";
    };
    const { ask } = await open((await serve({ fault })).settings);
    await expect(ask(["Open"], { signal: controller.signal })).rejects.toThrow("too late");
  });

  test.each([302, 307])("a %i carries nothing to another host", async (status) => {
    const other = await serve();
    const error = await failureOf(() => ({ status, headers: { location: other.url } }));
    expect(error).toMatchObject({ failure: "refused", message: expect.stringContaining("redirects are not followed") });
    expect(other.peak()).toBe(0);
  });
});
