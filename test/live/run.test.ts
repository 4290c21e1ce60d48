// The live check, proven on the stand-ins. It gets a bare environment, so it finds no real key.
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { serving } from "../providers/setup.ts";
import { startNode } from "../support/cli.ts";
import { startAmazon } from "../support/servers/amazon.ts";
import { startAnthropic } from "../support/servers/anthropic.ts";
import { startAzure } from "../support/servers/azure.ts";
import { startDeepl } from "../support/servers/deepl.ts";
import { startGoogle } from "../support/servers/google.ts";
import { startLibreTranslate } from "../support/servers/libretranslate.ts";
import { startMyMemory } from "../support/servers/mymemory.ts";
import { startOpenai } from "../support/servers/openai.ts";
import { startSystran } from "../support/servers/systran.ts";
import { startYandex } from "../support/servers/yandex.ts";

const words = { house: "casa", houses: "casas", the: "la", is: "es", has: "tiene", have: "tengo", white: "blanca" };
const translate = (text: string) => text.replace(/[a-z]+/g, (word) => words[word] ?? word);

const live = (args: string[], env = {}) =>
  startNode(".", [resolve("test/live/run.js"), ...args], { LOCSYNC_BUILD: process.env.LOCSYNC_BUILD ?? ".", ...env })
    .done;

test("every stand-in passes, within the characters that are announced", async () => {
  const chat = ["openai", "azure-openai", "gemini", "openrouter", "ollama"] as const;
  const starts = {
    ...{ deepl: startDeepl, azure: startAzure, google: startGoogle, amazon: startAmazon, yandex: startYandex },
    ...{ systran: startSystran, libretranslate: startLibreTranslate, mymemory: startMyMemory },
    anthropic: startAnthropic,
    ...Object.fromEntries(chat.map((type) => [type, (options) => startOpenai(options, type)])),
  };
  const servers = await Promise.all(Object.entries(starts).map(([type, start]) => serving(type, start({ translate }))));
  const { code, stdout } = await live(servers.map(({ settings }) => JSON.stringify(settings)));
  expect([code, stdout.match(/^ {2}FAIL.*/gm), stdout.match(/^ {2}pass/gm)?.length]).toEqual([
    0,
    null,
    6 * servers.length,
  ]);
  expect(stdout).toMatch(/^Sending under 2,000 characters/);
  for (const { requests, key } of servers) {
    expect(requests.flatMap(({ texts }) => texts).join("").length).toBeLessThan(2000);
    expect(stdout).not.toContain(key);
  }
});

test("a service is found by its key, and fails the check where it breaks the contract", async () => {
  const { url, key, requests } = await serving("openai", startOpenai({ translate: () => "Hola." }));
  const { code, stdout } = await live([], { OPENAI_API_KEY: key, OPENAI_BASE_URL: url });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/FAIL {2}plain text.*pass {2}a bad key/s)]);
  expect(requests.flatMap(({ texts }) => texts).join("").length).toBeLessThan(2000);
});

test("with no key it sends nothing, and says what to do", async () => {
  expect(await live([])).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("name a service") });
});
