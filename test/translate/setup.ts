import { onTestFinished } from "vitest";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import type { MessageRules } from "../../src/messages/message.ts";
import { createTranslator, type TranslatorOptions } from "../../src/translate/createTranslator.ts";
import type { Job, TranslateResult } from "../../src/translate/job.ts";
import { scratch } from "../support/scratch.ts";
import { type DeeplOptions, startDeepl } from "../support/servers/deepl.ts";
import { type MyMemoryOptions, startMyMemory } from "../support/servers/mymemory.ts";

export function job(text: string, targetCulture = "de", rules: Partial<MessageRules> = {}): Job {
  return { text, key: text, rules: { syntax: "dotnet", sourceCulture: "en", targetCulture, ...rules } };
}

export const manyJobs = (count: number, culture = "de") =>
  Array.from({ length: count }, (_, index) => job(`Open the drawer ${lettersOf(index)}`, culture));

/** A number in letters, since digits could be taken for masks. */
export const lettersOf = (number: number) => String(number).replace(/\d/g, (digit) => "abcdefghij"[+digit] ?? "");

/** Each outcome's text, or its reason after `failed: `. */
export const textsOf = ({ outcomes }: TranslateResult) =>
  outcomes.map((outcome) => {
    if (outcome.kind === "failed") return `failed: ${outcome.reason}`;
    return outcome.kind === "done" ? outcome.text : outcome.kind;
  });

export async function translatorOf(
  providers: ProviderSettings[],
  cache = scratch().path("cache"),
  more: Partial<TranslatorOptions> = {},
) {
  const translator = await createTranslator({ providers, env: {}, cache, ...more });
  onTestFinished(() => translator.close());
  return translator;
}

export function forThisTest<Server extends { url: string; requests: { texts: string[] }[]; close(): Promise<void> }>(
  server: Server,
  settings: ProviderSettings,
) {
  onTestFinished(() => server.close());
  const sent = () => server.requests.flatMap(({ texts }) => texts);
  return { ...server, sent, settings: { ...settings, baseUrl: server.url } };
}

export async function fakeDeepl(options?: DeeplOptions) {
  const server = await startDeepl(options);
  return forThisTest(server, { type: "deepl", apiKey: server.key });
}

export async function fakeMyMemory(options?: MyMemoryOptions) {
  return forThisTest(await startMyMemory(options), { type: "mymemory", requestsPerSecond: 1000 });
}

/** One call to a new translator. */
export async function translate(providers: ProviderSettings[], jobs: Job[], cache?: string) {
  return (await translatorOf(providers, cache)).translate(jobs);
}

/** The most requests that arrived within any span of this many milliseconds. */
export function busiest(requests: { at: number }[], span = 1000) {
  const times = requests.map(({ at }) => at);
  return Math.max(...times.map((start) => times.filter((time) => time >= start && time < start + span).length));
}
