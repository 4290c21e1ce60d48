import type { Call } from "./call.ts";
import type { Round } from "./Round.ts";
import type { Sender } from "./Sender.ts";
import type { Task } from "./Task.ts";
import { charactersIn, type Unit } from "./unit.ts";

/** Each unit to send, with the tasks that wait for it. */
type Waiting = Map<Unit, Task[]>;

/** Pays for what the round still lacks, as far as the budget goes. */
export async function sendRound(round: Round, sender: Sender, call: Call): Promise<void> {
  let tasks = [...round.asks.keys()];
  // What was admitted may go unspent, as for a language that the provider lacks; then others get their turn.
  while (tasks.length > 0) {
    const { waiting, overBudget } = admit(tasks, round, sender, call);
    tasks = overBudget;
    if (waiting.size === 0) break;
    if (call.dryRun) call.budget.spend(waiting.keys());
    else await send(waiting, round, sender, call);
  }
  // They end here: a lesser provider must not get a text only because its masks are shorter.
  for (const task of tasks) task.fail(call.budget.reason);
}

/** Each reply is stored, and then verified, as it arrives. */
function send(waiting: Waiting, round: Round, sender: Sender, call: Call): Promise<void> {
  const { link } = sender;
  return sender.send([...waiting.keys()], {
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

/** The budget takes a task whole or not at all. */
function admit(
  tasks: readonly Task[],
  round: Round,
  sender: Sender,
  { budget, dryRun }: Call,
): { waiting: Waiting; overBudget: Task[] } {
  const waiting: Waiting = new Map();
  const overBudget: Task[] = [];
  let left = budget.left;
  for (const task of tasks) {
    const wanted = task.outcome ? [] : [...new Set(round.wanted(task))];
    if (!wanted[0]) continue;
    const added = wanted.filter((unit) => !waiting.has(unit) && !sender.planned.has(unit.id));
    const cost = charactersIn(added);
    const obstacle = sender.obstacle(wanted[0].pair);
    if (obstacle) {
      task.blame(sender.link, obstacle);
      task.skips = sender.link;
      continue;
    }
    if (cost > left) {
      overBudget.push(task);
      continue;
    }
    left -= cost;
    for (const unit of added) waiting.set(unit, []);
    for (const unit of wanted) waiting.get(unit)?.push(task);
    if (!dryRun) continue;
    for (const { id } of added) sender.planned.add(id);
    task.end({ kind: "planned", provider: sender.link.name, texts: added.map(({ text }) => text) });
  }
  return { waiting, overBudget };
}
