import type { Environment } from "../../config/loadEnvironment.ts";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import type { Settings } from "../../config/settings.ts";
import { createHttp } from "../../providers/http.ts";
import { Claims } from "./Claims.ts";
import { ReplyCache } from "./cache/ReplyCache.ts";
import { type Chain, type Commons, openChain } from "./chain.ts";
import { guidanceOf } from "./guidance.ts";
import type { Translator } from "./job.ts";
import { type Pipeline, translateJobs } from "./translateJobs.ts";

export interface TranslatorOptions {
  readonly providers: readonly ProviderSettings[];
  readonly env: Environment;
  /** An absolute folder. It is made with the first request. */
  readonly cache: string;
  /** The URL of the team's Redis. */
  readonly redis?: string;
  /** Where a user's own provider is looked for. By default the current folder. */
  readonly root?: string;
  /** For the glossary, the description and the formality. */
  readonly settings?: Settings;
}

/** Keys are read when a job first needs a provider, so it is `translate` that throws a `SettingsError` for them. */
export async function createTranslator(options: TranslatorOptions): Promise<Translator> {
  const commons = await openCommons(options);
  let services: Promise<Chain> | undefined;
  let pseudo: Promise<Chain> | undefined;
  const pipeline: Pipeline = {
    real: () => (services ??= openChain(options.providers, commons)),
    pseudo: () => (pseudo ??= openChain([{ type: "pseudo" }], commons)),
    glossary: commons.guidance.glossary,
    cache: new ReplyCache(commons.cache, commons.team),
    claims: new Claims(commons.team?.claim),
    team: commons.team,
    hasBudgets: options.providers.some(({ budget }) => budget),
  };
  return {
    translate: (jobs, callOptions = {}) => translateJobs(jobs, callOptions, pipeline),
    close: () => closeCommons(commons),
  };
}

export async function openCommons(options: Omit<TranslatorOptions, "providers">): Promise<Commons> {
  const { env, cache, redis, root = process.cwd(), settings = {} } = options;
  const team = redis === undefined ? undefined : await (await import("./redis/Team.ts")).openTeam(redis, root);
  return { env, root, cache, team, http: createHttp(env), guidance: guidanceOf(settings), lanes: new Map() };
}

export async function closeCommons({ http, team }: Commons): Promise<void> {
  await Promise.all([http.close(), team?.connection.close()]);
}
