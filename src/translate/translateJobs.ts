import { setMaxListeners } from "node:events";
import { isPseudoCulture } from "../catalog/culture.ts";
import type { Call } from "./call.ts";
import type { Chain } from "./chain.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import { groupBy } from "./groupBy.ts";
import type { Job, Outcome, TranslateOptions, TranslateResult } from "./job.ts";
import { Budget } from "./limits/Budget.ts";
import { runChain } from "./runChain.ts";
import { Sender } from "./Sender.ts";
import { Task } from "./Task.ts";

type Kind = "real" | "pseudo";

/** What outlives a call: a chain for each kind of culture, opened on demand, and the stores. */
export interface Pipeline extends Record<Kind, () => Promise<Chain>>, Pick<Call, "cache" | "team"> {
  readonly glossary: Glossary;
}

/** A job in progress holds several kilobytes, so only this many are. A text that recurs later is found in the cache. */
const sliceSize = 5000;

export async function translateJobs(
  jobs: readonly Job[],
  { dryRun = false, fresh = false, maxChars, signal, onProvider, onProgress }: TranslateOptions,
  pipeline: Pipeline,
): Promise<TranslateResult> {
  let ended = 0;
  let reported = -1;
  const warnings = new Set<string>();
  const call: Call = {
    cache: pipeline.cache,
    team: pipeline.team,
    budget: new Budget(maxChars),
    dryRun,
    fresh,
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

  const start = performance.now();
  const countEnd = (): void => void ended++;
  const senders: Partial<Record<Kind, Sender[]>> = {};
  const outcomes: Outcome[] = [];
  for (let from = 0; from < jobs.length; from += sliceSize) {
    const tasks = jobs.slice(from, from + sliceSize).map((job) => new Task(job, pipeline.glossary, countEnd));
    const open = tasks.filter(({ outcome }) => !outcome);
    for (const [kind, group] of groupBy(open, kindOf)) {
      const chain = await pipeline[kind]();
      for (const warning of chain.warnings) call.warn(warning);
      senders[kind] ??= chain.links.map((link) => new Sender(link, call));
      await runChain(group, senders[kind], call);
    }
    outcomes.push(...tasks.map((task) => task.conclude()));
    call.reportProgress();
  }
  const outage = pipeline.team?.warningSince(start);
  if (outage) call.warn(outage);
  return { outcomes, characters: call.budget.characters, warnings: [...warnings] };
}

function kindOf({ job }: Task): Kind {
  return isPseudoCulture(job.rules.targetCulture) ? "pseudo" : "real";
}
