import { setImmediate as yieldToNetwork } from "node:timers/promises";
import { isPseudoCulture } from "../catalog/culture.ts";
import { groupBy } from "../catalog/groupBy.ts";
import { askProviders } from "./askProviders.ts";
import type { ProviderChain } from "./ConfiguredProvider.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import type { Job, Outcome, TranslateOptions, TranslateResult } from "./job.ts";
import { PendingJob } from "./PendingJob.ts";
import { type ReplyStores, Run } from "./Run.ts";
import type { Team } from "./redis/Team.ts";
import { Sender } from "./Sender.ts";

/** What outlives a run. */
export interface Pipeline extends ReplyStores {
  /** Opens them on first use. Pseudo cultures have a provider of their own. */
  providersFor(isPseudoCulture: boolean): Promise<ProviderChain>;
  readonly glossary: Glossary;
  readonly team: Team | undefined;
  /** Some provider has a daily or monthly budget. */
  readonly hasBudgets: boolean;
  /** The providers answer at once. */
  readonly isInstant?: boolean;
}

/** A pending job holds a few kilobytes, so only about `maxPending` are pending at once, in groups of one culture. */
const usualPace = { maxPending: 12_000, groupSize: 2_000 };
/** With no requests to wait for, a small group is done with before the garbage collector has had to move it. */
const instantPace = { maxPending: 1, groupSize: 500 };
const stopped = "the run was stopped";

export async function translateJobs(
  jobs: readonly Job[],
  options: TranslateOptions,
  pipeline: Pipeline,
): Promise<TranslateResult> {
  const start = performance.now();
  const run = new Run(jobs.length, options, pipeline);
  const outcomes = new Array<Outcome>(jobs.length);
  const senders = new Map<boolean, Promise<Sender[]>>();

  function sendersFor(isPseudo: boolean): Promise<Sender[]> {
    const opening = senders.get(isPseudo) ?? pipeline.providersFor(isPseudo).then((chain) => sendersOf(chain, run));
    senders.set(isPseudo, opening);
    return opening;
  }

  /** `share` is these jobs' part of all the work that needs the providers' connections at the same time. */
  async function translate(indexes: readonly number[], share: number): Promise<void> {
    const pending = indexes.map((index) => new PendingJob(jobs[index] as Job, pipeline.glossary, run));
    const open = pending.filter(({ outcome }) => !outcome);
    for (const [isPseudo, group] of groupBy(open, ({ job }) => isPseudoCulture(job.rules.targetCulture))) {
      await askProviders(group, share, await sendersFor(isPseudo), run);
    }
    for (const [at, each] of pending.entries()) outcomes[indexes[at] as number] = each.finalOutcome();
    run.reportProgress();
  }

  /** A budget admits jobs in their order, so nothing may overtake. */
  async function translateInOrder(): Promise<void> {
    for (const indexes of divideEvenly([...jobs.keys()], 5000)) await translate(indexes, 1);
  }

  /** One culture is masked while another's requests travel. An error stops the rest, and is thrown when all have ended. */
  async function translateConcurrently(): Promise<void> {
    const { maxPending, groupSize } = pipeline.isInstant ? instantPace : usualPace;
    const running = new Set<Promise<void>>();
    const errors: unknown[] = [];
    let pendingCount = 0;
    const byCulture = groupBy(jobs.keys(), (index) => jobs[index]?.rules.targetCulture);
    for (const indexes of [...byCulture.values()].flatMap((all) => divideEvenly(all, groupSize))) {
      while (pendingCount >= maxPending) await Promise.race(running);
      if (errors.length > 0) break;
      pendingCount += indexes.length;
      const work: Promise<void> = translate(indexes, indexes.length / jobs.length)
        .catch((error: unknown) => {
          errors.push(error);
          run.stop(stopped);
        })
        .then(() => {
          pendingCount -= indexes.length;
          running.delete(work);
        });
      running.add(work);
      // Masking holds the processor, so these jobs' requests get to start before the next jobs are masked.
      await Promise.allSettled(senders.values());
      await yieldToNetwork();
    }
    await Promise.all(running);
    if (errors.length > 0) throw errors[0];
  }

  const stop = (): void => run.stop(stopped);
  if (options.signal?.aborted) stop();
  options.signal?.addEventListener("abort", stop);
  try {
    if (options.dryRun || options.maxChars !== undefined || pipeline.hasBudgets) await translateInOrder();
    else await translateConcurrently();
  } finally {
    options.signal?.removeEventListener("abort", stop);
  }
  const outage = pipeline.team?.warningSince(start);
  if (outage) run.warn(outage);
  return { outcomes, characters: run.budget.characters, warnings: [...run.warnings] };
}

function sendersOf({ providers, warnings }: ProviderChain, run: Run): Sender[] {
  for (const warning of warnings) run.warn(warning);
  return providers.map((configured) => new Sender(configured, run));
}

function divideEvenly(indexes: readonly number[], maxSize: number): number[][] {
  const count = Math.ceil(indexes.length / maxSize);
  const size = Math.ceil(indexes.length / count);
  return Array.from({ length: count }, (_, part) => indexes.slice(part * size, (part + 1) * size));
}
