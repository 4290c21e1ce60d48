import { onTestFinished } from "vitest";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import type { Settings } from "../../config/settings.ts";
import { createHttp } from "../../providers/http.ts";
import { openProvider } from "../../providers/openProvider.ts";
import type { ProviderRequest } from "../../providers/provider.ts";
import { createTranslator } from "../../src/translate/createTranslator.ts";
import type { Job } from "../../src/translate/job.ts";
import { scratch } from "../support/scratch.ts";
import { amazonSecret } from "../support/servers/amazon.ts";
import { textsOf } from "../translate/setup.ts";

const extras: Record<string, Partial<ProviderSettings>> = {
  azure: { region: "westeurope" },
  amazon: { region: "eu-west-1", secretKey: amazonSecret },
  "azure-openai": { model: "deployment" },
  ollama: { model: "local" },
};

/** A server that closes with the test, and the settings that reach it. */
export async function serving<Server extends { url: string; key: string; close(): Promise<void> }>(
  type: string,
  starting: Promise<Server>,
) {
  const server = await starting;
  onTestFinished(() => server.close());
  const settings = { type, apiKey: server.key, baseUrl: server.url, requestsPerSecond: 1000, ...extras[type] };
  return { ...server, settings };
}

/** The provider alone. Opening it sends nothing. */
export async function open(settings: ProviderSettings, env = {}, root = ".") {
  const http = createHttp(env);
  onTestFinished(() => http.close());
  const { provider } = await openProvider(settings, { env, root, http, place: "providers[0]" });
  const ask = (texts: string[], rest: Partial<ProviderRequest> = {}) =>
    provider.translate({
      texts,
      source: "en",
      target: "de",
      markup: "text",
      signal: new AbortController().signal,
      ...rest,
    });
  return { provider, ask };
}

/** The jobs' outcomes through the whole pipeline. */
export async function through(
  provider: ProviderSettings,
  jobs: Job[],
  settings: Settings = {},
  cache = scratch().root,
) {
  const translator = await createTranslator({ providers: [provider], env: {}, cache, settings });
  onTestFinished(() => translator.close());
  const result = await translator.translate(jobs);
  return { texts: textsOf(result), warnings: result.warnings };
}
