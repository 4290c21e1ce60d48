import type { ProviderSettings } from "../../config/providerSettings.ts";
import { pseudoProvider } from "../../providers/registry.ts";
import { configureProviders, type ProviderChain } from "./ConfiguredProvider.ts";
import { ReplyCache } from "./cache/ReplyCache.ts";
import type { Translator } from "./job.ts";
import { LateReplies } from "./LateReplies.ts";
import { ReplyLocks } from "./ReplyLocks.ts";
import { closeResources, openResources, type ResourceOptions } from "./resources.ts";
import { type Pipeline, translateJobs } from "./translateJobs.ts";

export interface TranslatorOptions extends ResourceOptions {
  readonly providers: readonly ProviderSettings[];
}

/** Keys are read when a job first needs a provider, so it is `translate` that throws a `SettingsError` for them. */
export async function createTranslator(options: TranslatorOptions): Promise<Translator> {
  const resources = await openResources(options);
  const chains = new Map<boolean, Promise<ProviderChain>>();
  const late = new LateReplies();
  const pipeline: Pipeline = {
    providersFor(isPseudoCulture) {
      const entries = isPseudoCulture ? [pseudoProvider] : options.providers;
      const chain = chains.get(isPseudoCulture) ?? configureProviders(entries, resources);
      chains.set(isPseudoCulture, chain);
      return chain;
    },
    glossary: resources.guidance.glossary,
    cache: new ReplyCache(resources.cache, resources.team),
    locks: new ReplyLocks(resources.team?.tryLock),
    late,
    team: resources.team,
    hasBudgets: options.providers.some(({ budget }) => budget),
    isInstant: options.providers.every(({ type }) => type === pseudoProvider.type),
  };
  return {
    translate: (jobs, runOptions = {}) => translateJobs(jobs, runOptions, pipeline),
    async close({ waitForReplies } = {}) {
      await (waitForReplies ? late.settled() : late.cancel());
      await closeResources(resources);
    },
  };
}
