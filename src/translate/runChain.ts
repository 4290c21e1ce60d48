import { setTimeout as sleep } from "node:timers/promises";
import { replyKey } from "./cache/names.ts";
import type { Call } from "./call.ts";
import type { Link } from "./chain.ts";
import { Round } from "./Round.ts";
import type { Sender } from "./Sender.ts";
import { sendRound } from "./sendRound.ts";
import type { Task } from "./Task.ts";
import type { Unit } from "./unit.ts";

/**
 * Takes the tasks through every mask style of every provider, first in the cache and then for real.
 * `share` is their part of the work that wants the providers' connections now.
 */
export async function runChain(
  tasks: readonly Task[],
  share: number,
  senders: readonly Sender[],
  call: Call,
): Promise<void> {
  for (const { link } of senders) {
    if (call.fresh || !mayKnow(link, tasks, call)) continue;
    for (const [index, style] of link.provider.masks.entries()) {
      const round = new Round(index === 0 ? tasks : tasks.filter((task) => task.needsMasks), link, style, share);
      const asking = [...round.asks.keys()];
      await recall(round, asking, round.unitsOf(asking), call);
    }
  }
  for (const sender of senders) {
    const { provider } = sender.link;
    for (const style of provider.masks) {
      const round = new Round(tasks, sender.link, style, share);
      if (call.dryRun || provider.cacheKey === false) await sendRound(round, [...round.asks.keys()], sender, call);
      else await sendUnclaimed(round, sender, call);
    }
  }
}

/** Spares a first run from masking every text in every style, only to find nothing. */
function mayKnow({ routes, provider }: Link, tasks: readonly Task[], { cache }: Call): boolean {
  if (provider.cacheKey === false) return false;
  const used = new Set(tasks.map(({ job: { rules } }) => routes.between(rules.sourceCulture, rules.targetCulture)));
  return [...used].some((route) => typeof route === "object" && cache.mayKnow(route));
}

/** Sends what nobody else is sending, and waits for the rest to reach the cache or to be given up. */
async function sendUnclaimed(round: Round, sender: Sender, call: Call): Promise<void> {
  for (let tasks = [...round.asks.keys()]; tasks.length > 0; ) {
    const units = round.unitsOf(tasks);
    const claim = await call.claims.take(units.map(replyKey));
    try {
      // Only now: whoever held these before may have stored them since the last look.
      if (!call.fresh) await recall(round, tasks, units, call);
      const foreign = new Set(call.signal.aborted ? [] : units.filter((unit) => !claim.holds(replyKey(unit))));
      const isHeldUp = (task: Task): boolean =>
        foreign.size > 0 && !task.outcome && round.wanted(task).some((unit) => foreign.has(unit));
      const free = tasks.filter((task) => !isHeldUp(task));
      tasks = tasks.filter(isHeldUp);
      await sendRound(round, free, sender, call);
    } finally {
      await claim.release();
    }
    // A look costs more with every task, so many are looked for less often.
    if (tasks.length > 0) await sleep((30 + Math.min(1000, tasks.length / 4)) * (0.5 + Math.random() / 2));
  }
}

async function recall(round: Round, tasks: readonly Task[], units: readonly Unit[], call: Call): Promise<void> {
  if (await call.cache.recall(units, call.warn)) {
    for (const task of tasks) round.settle(task, "cache");
  }
  call.reportProgress();
}
