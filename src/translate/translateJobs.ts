import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isPseudoCulture } from "../catalog/culture.ts";
import type { Call } from "./call.ts";
import type { Chain } from "./chain.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import { groupBy } from "./groupBy.ts";
import type { Job, Outcome, TranslateOptions, TranslateResult } from "./job.ts";
import { Budget } from "./limits/Budget.ts";
import type { Team } from "./redis/Team.ts";
import { runChain } from "./runChain.ts";
import { Sender } from "./Sender.ts";
import { type Slice, slicesByCulture, slicesInOrder } from "./slices.ts";
import { Task } from "./Task.ts";

type Kind = "real" | "pseudo";

/** What outlives a call: a chain for each kind of culture, opened on demand, and the stores. */
export interface Pipeline extends Record<Kind, () => Promise<Chain>>, Pick<Call, "cache" | "claims"> {
  readonly glossary: Glossary;
  readonly team: Team | undefined;
  /** Some provider has a daily or monthly budget. */
  readonly hasBudgets: boolean;
}

/** A job in progress holds a few kilobytes, so only about this many are. */
const maxInProgress = 12_000;

export async function translateJobs(
  jobs: readonly Job[],
  { dryRun = false, fresh = false, maxChars, signal, onProvider, onProgress }: TranslateOptions,
  pipeline: Pipeline,
): Promise<TranslateResult> {
  let ended = 0;
  let reported = -1;
  const warnings = new Set<string>();
  const controller = new AbortController();
  const call: Call = {
    cache: pipeline.cache,
    claims: pipeline.claims,
    budget: new Budget(maxChars),
    dryRun,
    fresh,
    signal: controller.signal,
    halt: (reason) => controller.abort(reason),
    onProvider,
    warn: (warning) => warnings.add(warning),
    reportProgress() {
      if (ended > reported) onProgress?.(ended, jobs.length);
      reported = ended;
    },
  };
  // Every request in flight listens.
  setMaxListeners(0, call.signal);

  const start = performance.now();
  const countEnd = (): void => void ended++;
  const senders: Partial<Record<Kind, Promise<Sender[]>>> = {};
  const outcomes = new Array<Outcome>(jobs.length);
  const translate = async ({ places, share }: Slice): Promise<void> => {
    const tasks = places.map((place) => new Task(jobs[place] as Job, pipeline.glossary, countEnd));
    const open = tasks.filter(({ outcome }) => !outcome);
    for (const [kind, group] of groupBy(open, kindOf)) {
      senders[kind] ??= pipeline[kind]().then((chain) => sendersOf(chain, call));
      await runChain(group, share, await senders[kind], call);
    }
    for (const [index, task] of tasks.entries()) outcomes[places[index] as number] = task.conclude();
    call.reportProgress();
  };

  const stop = (): void => call.halt("the run was stopped");
  if (signal?.aborted) stop();
  signal?.addEventListener("abort", stop);
  try {
    if (dryRun || maxChars !== undefined || pipeline.hasBudgets) {
      for (const slice of slicesInOrder(jobs)) await translate(slice);
    } else {
      await sideBySide(slicesByCulture(jobs), translate, () => Promise.allSettled(Object.values(senders)), stop);
    }
  } finally {
    signal?.removeEventListener("abort", stop);
  }
  const outage = pipeline.team?.warningSince(start);
  if (outage) call.warn(outage);
  return { outcomes, characters: call.budget.characters, warnings: [...warnings] };
}

/** An error stops the others, and is thrown when they have ended. */
async function sideBySide(
  slices: readonly Slice[],
  translate: (slice: Slice) => Promise<void>,
  opened: () => Promise<unknown>,
  stop: () => void,
): Promise<void> {
  const running = new Set<Promise<void>>();
  const errors: unknown[] = [];
  let inProgress = 0;
  for (const slice of slices) {
    while (inProgress >= maxInProgress) await Promise.race(running);
    if (errors.length > 0) break;
    inProgress += slice.places.length;
    const work: Promise<void> = translate(slice)
      .catch((error: unknown) => {
        errors.push(error);
        stop();
      })
      .then(() => {
        inProgress -= slice.places.length;
        running.delete(work);
      });
    running.add(work);
    // Its requests must be on their way before the next slice takes the processor, and connecting takes a few turns.
    await opened();
    for (let turn = 0; turn < 5; turn++) await nextTurn();
  }
  await Promise.all(running);
  if (errors.length > 0) throw errors[0];
}

function sendersOf({ links, warnings }: Chain, call: Call): Sender[] {
  for (const warning of warnings) call.warn(warning);
  return links.map((link) => new Sender(link, call));
}

function kindOf({ job }: Task): Kind {
  return isPseudoCulture(job.rules.targetCulture) ? "pseudo" : "real";
}
