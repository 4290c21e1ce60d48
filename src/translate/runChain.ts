import { isWords } from "../messages/segment.ts";
import type { Call } from "./call.ts";
import type { Link } from "./chain.ts";
import { Round } from "./Round.ts";
import type { Sender } from "./Sender.ts";
import { sendRound } from "./sendRound.ts";
import type { Task } from "./Task.ts";

/** Takes the tasks through every mask style of every provider, first in the cache and then for real. */
export async function runChain(tasks: readonly Task[], senders: readonly Sender[], call: Call): Promise<void> {
  // Without a placeholder, a text is the same in every style.
  const masked = tasks.filter((task) => task.open().some(([, segment]) => !segment.every(isWords)));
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
