import type { Call } from "./call.ts";
import type { Round } from "./Round.ts";
import type { Sender } from "./Sender.ts";
import type { Task } from "./Task.ts";
import { charactersIn, type Unit } from "./unit.ts";

/** Pays for what the round still lacks. Each reply is stored, and then verified, as it arrives. */
export async function sendRound(round: Round, sender: Sender, call: Call): Promise<void> {
  const { link } = sender;
  const waiting = admit(round, sender, call);
  const units = [...waiting.keys()];
  if (call.dryRun) return call.budget.spend(units);
  await sender.send(units, {
    async replied(batch, replies) {
      await call.cache.store(link, batch, replies, call.warn);
      for (const [index, unit] of batch.entries()) unit.reply = replies[index];
      for (const task of new Set(batch.flatMap((unit) => waiting.get(unit) ?? []))) {
        if (!task.outcome) round.settle(task, "service");
      }
      call.reportProgress();
    },
    refused(batch, { reason, ofText }) {
      for (const task of batch.flatMap((unit) => waiting.get(unit) ?? [])) {
        task.blame(link, reason);
        if (!ofText) task.skips = link;
      }
    },
  });
}

/** The units to send, each with the tasks that wait for it. The budget takes a task whole or not at all. */
function admit(round: Round, sender: Sender, { budget, dryRun }: Call): Map<Unit, Task[]> {
  const waiting = new Map<Unit, Task[]>();
  let left = budget.left;
  for (const task of round.asks.keys()) {
    const wanted = task.outcome ? [] : [...new Set(round.wanted(task))];
    if (!wanted[0]) continue;
    const added = wanted.filter((unit) => !waiting.has(unit));
    const cost = charactersIn(added);
    const obstacle = sender.obstacle(wanted[0].pair) ?? (cost > left ? budget.reason : undefined);
    if (obstacle) {
      task.blame(sender.link, obstacle);
      task.skips = sender.link;
      continue;
    }
    left -= cost;
    for (const unit of added) waiting.set(unit, []);
    for (const unit of wanted) waiting.get(unit)?.push(task);
    if (dryRun) task.end({ kind: "planned", provider: sender.link.name, texts: added.map(({ text }) => text) });
  }
  return waiting;
}
