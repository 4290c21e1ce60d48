import type { Call } from "./call.ts";
import type { Link } from "./chain.ts";
import { Round } from "./Round.ts";
import { Sender } from "./Sender.ts";
import { sendRound } from "./sendRound.ts";
import type { Task } from "./Task.ts";

/** Takes the tasks through every mask style of every provider, first in the cache and then for real. */
export async function runChain(tasks: readonly Task[], links: readonly Link[], call: Call): Promise<void> {
  for (const link of links.filter(({ provider }) => provider.cacheKey !== false)) {
    for (const style of link.provider.masks) await recall(new Round(tasks, link, style), link, call);
  }
  for (const link of links) {
    const sender = new Sender(link, call);
    for (const style of link.provider.masks) {
      const round = new Round(tasks, link, style);
      await link.claims.holding(round.units, call.signal, async () => {
        // Another call or process may have paid for some of these in the meantime.
        await recall(round, link, call);
        await sendRound(round, sender, call);
      });
    }
  }
}

async function recall(round: Round, link: Link, call: Call): Promise<void> {
  if (link.provider.cacheKey === false) return;
  await call.cache.recall(link, [...round.units.values()], call.warn);
  for (const task of round.asks.keys()) round.settle(task, "cache");
  call.reportProgress();
}
