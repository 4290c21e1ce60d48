import { setTimeout as sleep } from "node:timers/promises";
import { replyKey } from "./cache/names.ts";
import type { Call } from "./call.ts";
import type { Link } from "./chain.ts";
import { Round } from "./Round.ts";
import type { Team } from "./redis/Team.ts";
import type { Sender } from "./Sender.ts";
import { sendRound } from "./sendRound.ts";
import type { Task } from "./Task.ts";

/** Takes the tasks through every mask style of every provider, first in the cache and then for real. */
export async function runChain(tasks: readonly Task[], senders: readonly Sender[], call: Call): Promise<void> {
  const masked = tasks.filter((task) => task.needsMasks);
  for (const { link } of senders) {
    if (link.provider.cacheKey === false) continue;
    for (const [index, style] of link.provider.masks.entries()) {
      await recall(new Round(index === 0 ? tasks : masked, link, style), link, call);
    }
  }
  for (const sender of senders) {
    const { link } = sender;
    for (const style of link.provider.masks) {
      const round = new Round(tasks, link, style);
      if (round.asks.size === 0) continue;
      await link.claims.holding(round.units, call.signal, async () => {
        if (call.team && !call.dryRun && link.provider.cacheKey !== false) {
          return sendWithTeam(round, sender, call, call.team);
        }
        // Another call or process may have paid for some of these in the meantime.
        await recall(round, link, call);
        await sendRound(round, [...round.asks.keys()], sender, call);
      });
    }
  }
}

/** Sends what no other machine is sending, and waits for the rest to reach the cache or to be given up. */
async function sendWithTeam(round: Round, sender: Sender, call: Call, team: Team): Promise<void> {
  const { link } = sender;
  const keys = new Map([...round.units.values()].map((unit) => [unit, replyKey(link.name, unit)]));
  const keysOf = (task: Task): string[] => round.wanted(task).map((unit) => keys.get(unit) ?? "");
  let tasks = [...round.asks.keys()];
  for (let wait = 50; ; wait = Math.min(1000, wait * 1.5)) {
    const claim = await team.claim([...new Set(tasks.flatMap(keysOf))]);
    try {
      // Only now: whoever held these before may have stored them since the last look.
      await recall(round, link, call);
      const isFree = (task: Task): boolean => call.signal.aborted || keysOf(task).every(claim.holds);
      const free = new Set(tasks.filter((task) => task.outcome || isFree(task)));
      await sendRound(round, [...free], sender, call);
      tasks = tasks.filter((task) => !free.has(task) && !task.outcome);
    } finally {
      await claim.release();
    }
    if (tasks.length === 0) return;
    await sleep(wait * (0.5 + Math.random() / 2));
  }
}

async function recall(round: Round, link: Link, call: Call): Promise<void> {
  if (link.provider.cacheKey === false || !call.cache || call.fresh) return;
  await call.cache.recall(link, [...round.units.values()], call.warn);
  for (const task of round.asks.keys()) round.settle(task, "cache");
  call.reportProgress();
}
