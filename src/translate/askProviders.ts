import { setTimeout as sleep, setImmediate as yieldToNetwork } from "node:timers/promises";
import { Attempt } from "./Attempt.ts";
import type { ConfiguredProvider } from "./ConfiguredProvider.ts";
import { cacheKeyOf } from "./cache/names.ts";
import type { PendingJob } from "./PendingJob.ts";
import { costOf, type Query } from "./query.ts";
import type { Run } from "./Run.ts";
import type { Sender } from "./Sender.ts";

/** Each query to send, with the jobs that wait for its reply. */
type Waiting = Map<Query, PendingJob[]>;

/** Verifying holds the processor. After this many replies, other answers are read and the next requests leave. */
const repliesPerTurn = 100;

/**
 * Tries the jobs with every mask style of every provider: first all of those in the cache, and only then for money.
 * `share` is these jobs' part of the work that needs the providers' connections now.
 */
export async function askProviders(
  jobs: readonly PendingJob[],
  share: number,
  senders: readonly Sender[],
  run: Run,
): Promise<void> {
  for (const { configured } of senders) {
    if (run.options.fresh || !mayBeCached(jobs, configured, run)) continue;
    for (const [index, style] of configured.provider.masks.entries()) {
      const attempt = new Attempt(index === 0 ? jobs : jobs.filter((job) => job.needsMasks), configured, style, share);
      await answerFromCache(attempt, attempt.jobs, attempt.queriesOf(attempt.jobs), run);
    }
  }
  for (const sender of senders) {
    const { provider } = sender.configured;
    // A refused reply is asked for again with the next mask style, or else with the same one.
    const styles =
      provider.masks.length === 1 && !provider.deterministic ? [...provider.masks, ...provider.masks] : provider.masks;
    for (const style of styles) {
      const attempt = new Attempt(jobs, sender.configured, style, share);
      if (run.options.dryRun || provider.cacheKey === false)
        await sendWithinBudgets(attempt, attempt.jobs, sender, run);
      else await sendUnderLock(attempt, sender, run);
    }
    for (const job of jobs) job.acceptIfOnlyTooLong();
  }
}

/** Spares a first run from masking every text in every style, only to find nothing. */
function mayBeCached(jobs: readonly PendingJob[], configured: ConfiguredProvider, run: Run): boolean {
  if (configured.provider.cacheKey === false) return false;
  const pairs = new Set(jobs.map(({ job }) => configured.pairFor(job.rules.sourceCulture, job.rules.targetCulture)));
  return [...pairs].some((pair) => typeof pair === "object" && run.cache.mayHave(pair));
}

async function answerFromCache(
  attempt: Attempt,
  jobs: readonly PendingJob[],
  queries: readonly Query[],
  run: Run,
): Promise<void> {
  if (await run.cache.load(queries, run)) {
    for (const job of jobs) attempt.verifyReplies(job, "cache");
    await refuseTogether(attempt, undefined, run);
  }
  run.reportProgress();
}

/** Sends what no other run is sending, and waits until the rest reaches the cache or that run gives it up. */
async function sendUnderLock(attempt: Attempt, sender: Sender, run: Run): Promise<void> {
  let jobs = attempt.jobs;
  while (jobs.length > 0) {
    const queries = attempt.queriesOf(jobs);
    const lock = await run.locks.tryLock(queries.map(cacheKeyOf));
    try {
      // The cache is read again under the lock, since the last holder may have just stored these replies.
      if (!run.options.fresh) await answerFromCache(attempt, jobs, queries, run);
      const lockedByOthers = new Set(queries.filter((query) => !run.signal.aborted && !lock.holds(cacheKeyOf(query))));
      const mustWait = (job: PendingJob): boolean =>
        lockedByOthers.size > 0 && attempt.queriesToSend(job).some((query) => lockedByOthers.has(query));
      const ready = jobs.filter((job) => !mustWait(job));
      jobs = jobs.filter(mustWait);
      await sendWithinBudgets(attempt, ready, sender, run);
    } finally {
      // Replies that are still on their way after a stop must not be paid for by the next run either.
      if (run.late.isEmpty || !run.signal.aborted) await lock.release();
      else run.late.add(run.late.settled().then(() => lock.release()));
    }
    // Each poll reads the cache for every waiting job, so the more jobs wait, the longer the pause.
    if (jobs.length > 0) await sleep((30 + Math.min(1000, jobs.length / 4)) * (0.5 + Math.random() / 2));
  }
}

/** Sends the jobs' queries, as far as the run's budget and the provider's go. */
async function sendWithinBudgets(
  attempt: Attempt,
  chosen: readonly PendingJob[],
  sender: Sender,
  run: Run,
): Promise<void> {
  let jobs = chosen;
  // Admitted characters may go unspent, as for a language that the provider lacks. Jobs that did not fit then get a turn.
  while (jobs.length > 0) {
    const allowance = await sender.remainder();
    const { waiting, overBudget } = admit(jobs, attempt, sender, Math.min(allowance.left, run.budget.left), run);
    jobs = overBudget;
    if (waiting.size > 0) {
      if (!run.options.dryRun) await send(waiting, attempt, sender, run);
      continue;
    }
    if (allowance.left >= run.budget.left) {
      // The run's own budget is spent. The jobs end here, or a lesser provider would get them for its shorter masks.
      for (const job of jobs) job.fail(run.budget.reason);
    } else if (jobs.length > 0) {
      const reason = sender.announceLimit(allowance.reason);
      for (const job of jobs) job.skip(sender.configured, reason);
    }
    return;
  }
}

/** Chooses the queries that fit in so many characters. A job is admitted whole or not at all. */
function admit(
  jobs: readonly PendingJob[],
  attempt: Attempt,
  sender: Sender,
  characters: number,
  run: Run,
): { waiting: Waiting; overBudget: PendingJob[] } {
  const waiting: Waiting = new Map();
  const overBudget: PendingJob[] = [];
  let left = characters;
  for (const job of jobs) {
    const queries = attempt.queriesToSend(job);
    if (!queries[0]) continue;
    const obstacle = sender.obstacle(queries[0].pair);
    if (obstacle) {
      job.skip(sender.configured, obstacle);
      continue;
    }
    const added = queries.filter((query) => !waiting.has(query) && !sender.planned.has(query.id));
    const cost = costOf(added);
    if (cost > left) {
      overBudget.push(job);
      continue;
    }
    left -= cost;
    for (const query of queries) waiting.get(query)?.push(job);
    for (const query of added) waiting.set(query, [job]);
    if (run.options.dryRun) {
      sender.plan(added);
      job.end({ kind: "planned", provider: sender.configured.name, texts: added.map(({ text }) => text) });
    }
  }
  return { waiting, overBudget };
}

/** Each reply is verified as it arrives. */
async function send(waiting: Waiting, attempt: Attempt, sender: Sender, run: Run): Promise<void> {
  const jobsOf = (batch: readonly Query[]) => new Set(batch.flatMap((query) => waiting.get(query) ?? []));
  await sender.send([...waiting.keys()], attempt.share, {
    async onReplies(batch, replies) {
      for (let start = 0; start < batch.length; start += repliesPerTurn) {
        await yieldToNetwork();
        const queries = batch.slice(start, start + repliesPerTurn);
        for (const [index, query] of queries.entries()) {
          const reply = replies[start + index];
          if (query.reply !== reply) query.refusal = undefined;
          query.isFinal = query.reply !== undefined;
          query.reply = reply;
        }
        for (const job of jobsOf(queries)) attempt.verifyReplies(job, "service");
      }
      run.reportProgress();
    },
    onFailure(batch, { reason, isCausedByText }) {
      for (const job of jobsOf(batch)) {
        if (isCausedByText) job.noteFailure(sender.configured, reason);
        else job.skip(sender.configured, reason);
      }
    },
  });
  await refuseTogether(attempt, sender.outageReply, run);
}

/** Refuses the replies that are seen to be wrong only beside the others, and tells the cache. */
async function refuseTogether(attempt: Attempt, outageReply: string | undefined, run: Run): Promise<void> {
  const refused = attempt.verifyTogether(run.stockReplies, outageReply);
  if (run.options.dryRun) return;
  const isOutage = ({ reply }: Query): boolean => reply === outageReply;
  await run.cache.forget(refused.filter(isOutage), run);
  await run.cache.markRefused(
    refused.filter((query) => !isOutage(query)),
    run,
  );
}
