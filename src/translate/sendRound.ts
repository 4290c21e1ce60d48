import type { Call } from "./call.ts";
import type { Round } from "./Round.ts";
import type { Sender } from "./Sender.ts";
import type { Task } from "./Task.ts";
import { charactersIn, type Unit } from "./unit.ts";

/** Each unit to send, with the tasks that wait for it. */
type Waiting = Map<Unit, Task[]>;

/** Pays for what the round still lacks, as far as the budgets go. */
export async function sendRound(round: Round, chosen: readonly Task[], sender: Sender, call: Call): Promise<void> {
  let tasks = chosen;
  // What was admitted may go unspent, as for a language that the provider lacks; then others get their turn.
  while (tasks.length > 0) {
    const allowance = await sender.remainder();
    const { waiting, unfitting } = admit(tasks, round, sender, Math.min(allowance.left, call.budget.left), call.dryRun);
    tasks = unfitting;
    if (waiting.size > 0) {
      if (!call.dryRun) await send(waiting, round, sender, call);
    } else if (allowance.left >= call.budget.left) {
      // They end here: a lesser provider must not get a text only because its masks are shorter.
      for (const task of tasks) task.fail(call.budget.reason);
      return;
    } else {
      if (tasks.length > 0) passOn(tasks, sender, sender.announceLimit(allowance.reason));
      return;
    }
  }
}

function passOn(tasks: readonly Task[], { link }: Sender, reason: string): void {
  for (const task of tasks) {
    task.blame(link, reason);
    task.skips = link;
  }
}

/** Each reply is stored, and then verified, as it arrives. */
function send(waiting: Waiting, round: Round, sender: Sender, call: Call): Promise<void> {
  const { link } = sender;
  return sender.send([...waiting.keys()], round.share, {
    async replied(batch, replies) {
      await call.cache.store(batch, replies, call);
      for (const [index, unit] of batch.entries()) unit.reply = replies[index];
      for (const unit of batch) {
        for (const task of waiting.get(unit) ?? []) if (!task.outcome) round.settle(task, "service");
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

/** A budget takes a task whole or not at all. */
function admit(
  tasks: readonly Task[],
  round: Round,
  sender: Sender,
  characters: number,
  dryRun: boolean,
): { waiting: Waiting; unfitting: Task[] } {
  const waiting: Waiting = new Map();
  const unfitting: Task[] = [];
  let left = characters;
  for (const task of tasks) {
    const wanted = task.outcome ? [] : round.wanted(task);
    if (!wanted[0]) continue;
    const added = wanted.filter((unit) => !waiting.has(unit) && !sender.planned.has(unit.id));
    const cost = charactersIn(added);
    const obstacle = sender.obstacle(wanted[0].route);
    if (obstacle) {
      passOn([task], sender, obstacle);
      continue;
    }
    if (cost > left) {
      unfitting.push(task);
      continue;
    }
    left -= cost;
    for (const unit of wanted) waiting.get(unit)?.push(task);
    for (const unit of added) waiting.set(unit, [task]);
    if (!dryRun) continue;
    sender.plan(added);
    task.end({ kind: "planned", provider: sender.link.name, texts: added.map(({ text }) => text) });
  }
  return { waiting, unfitting };
}
