import { setMaxListeners } from "node:events";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import { createHttp } from "../../providers/http.ts";
import type { Environment } from "../../providers/registry.ts";
import { isPseudoCulture } from "../catalog/culture.ts";
import { Budget } from "./Budget.ts";
import { FolderStore } from "./cache/FolderStore.ts";
import { ReplyCache } from "./cache/ReplyCache.ts";
import type { Call } from "./call.ts";
import { type Chain, openChain } from "./chain.ts";
import { groupBy } from "./groupBy.ts";
import type { Job, Outcome, TranslateOptions, TranslateResult, Translator } from "./job.ts";
import { runChain } from "./runChain.ts";
import { Sender } from "./Sender.ts";
import { Task } from "./Task.ts";

export interface TranslatorOptions {
  readonly providers: readonly ProviderSettings[];
  readonly env: Environment;
  /** An absolute folder. It is made with the first reply. */
  readonly cache: string;
}

type Kind = "real" | "pseudo";

/** A job in progress holds several kilobytes, so only this many are. A text that recurs later is found in the cache. */
const sliceSize = 5000;

/** Keys are read when a job first needs a provider, so it is `translate` that throws a `SettingsError` for them. */
export async function createTranslator({ providers, env, cache: folder }: TranslatorOptions): Promise<Translator> {
  const http = createHttp();
  const cache = new ReplyCache(new FolderStore(folder), folder);
  let services: Promise<Chain> | undefined;
  let pseudo: Promise<Chain> | undefined;
  const chains = {
    real: () => (services ??= openChain(providers, env, http)),
    pseudo: () => (pseudo ??= openChain([{ type: "pseudo" }], env, http)),
  };
  return {
    translate: (jobs, options = {}) => translate(jobs, options, chains, cache),
    async close() {
      await Promise.all([http.close(), cache.close()]);
    },
  };
}

async function translate(
  jobs: readonly Job[],
  { dryRun = false, maxChars, signal, onProvider, onProgress }: TranslateOptions,
  chains: Record<Kind, () => Promise<Chain>>,
  cache: ReplyCache,
): Promise<TranslateResult> {
  let ended = 0;
  let reported = -1;
  const warnings = new Set<string>();
  const call: Call = {
    cache,
    budget: new Budget(maxChars),
    dryRun,
    signal: AbortSignal.any(signal ? [signal] : []),
    onProvider,
    warn: (warning) => warnings.add(warning),
    reportProgress() {
      if (ended > reported) onProgress?.(ended, jobs.length);
      reported = ended;
    },
  };
  // Every request in flight listens, which on the caller's own signal would make Node print a warning.
  setMaxListeners(0, call.signal);

  const countEnd = (): void => void ended++;
  const senders: Partial<Record<Kind, Sender[]>> = {};
  const outcomes: Outcome[] = [];
  for (let start = 0; start < jobs.length; start += sliceSize) {
    const tasks = jobs.slice(start, start + sliceSize).map((job) => new Task(job, countEnd));
    const open = tasks.filter(({ outcome }) => !outcome);
    for (const [kind, group] of groupBy(open, kindOf)) {
      const chain = await chains[kind]();
      for (const warning of chain.warnings) call.warn(warning);
      senders[kind] ??= chain.links.map((link) => new Sender(link, call));
      await runChain(group, senders[kind], call);
    }
    outcomes.push(...tasks.map((task) => task.conclude()));
    call.reportProgress();
  }
  return { outcomes, characters: call.budget.characters, warnings: [...warnings] };
}

function kindOf({ job }: Task): Kind {
  return isPseudoCulture(job.rules.targetCulture) ? "pseudo" : "real";
}
