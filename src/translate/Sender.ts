import { setTimeout as sleep } from "node:timers/promises";
import { ProviderError } from "../../providers/ProviderError.ts";
import { redact } from "../../providers/redact.ts";
import { batchesOf } from "./batchesOf.ts";
import type { Call } from "./call.ts";
import type { Link } from "./chain.ts";
import { Health } from "./Health.ts";
import type { Remainder } from "./limits/Allowance.ts";
import type { Obstacle } from "./limits/Lane.ts";
import { type Batch, type Replies, request } from "./request.ts";
import { charactersIn, type Pair, type Unit } from "./unit.ts";

export interface Refusal {
  readonly reason: string;
  /** The provider objected to the text itself, so another mask may help. */
  readonly ofText?: boolean;
}

/** Hears once of every unit. */
export interface Receiver {
  replied(batch: Batch, replies: readonly string[]): Promise<void>;
  refused(batch: Batch, refusal: Refusal): void;
}

/** Gets units to one provider during one call: batches, retries, and setting the provider aside. */
export class Sender {
  readonly link: Link;
  /** The ids of the units that a dry run has counted, since it leaves nothing in the cache. */
  readonly planned: Set<string> = new Set();
  #plannedCharacters = 0;
  readonly #call: Call;
  readonly #health = new Health();
  readonly #lacking = new Map<string, string>();
  /** By unit. A text without placeholders is the same in every mask style, and would be rejected in each. */
  readonly #rejected = new Map<string, Refusal>();
  #setAside: string | undefined;
  #lastFailure: string | undefined;
  #isAnnounced = false;

  constructor(link: Link, call: Call) {
    this.link = link;
    this.#call = call;
  }

  async send(units: readonly Unit[], share: number, receiver: Receiver): Promise<void> {
    const { batchLimits, lane } = this.link;
    const fresh = units.filter((unit) => {
      const refusal = this.#rejected.get(unit.id);
      if (refusal) receiver.refused([unit], refusal);
      return !refusal;
    });
    const batches = batchesOf(fresh, batchLimits, lane.queue.concurrency, share);
    await Promise.all(batches.map((batch) => this.#enqueue(batch, receiver, 0, false)));
    if (this.#lastFailure && !this.#health.hasAnswered) this.#putAside(this.#lastFailure);
  }

  /** Counts units that a dry run would send. */
  plan(units: readonly Unit[]): void {
    for (const { id } of units) this.planned.add(id);
    this.#plannedCharacters += charactersIn(units);
    this.#call.budget.spend(units);
  }

  /** What the provider's daily and monthly budgets still allow. */
  async remainder(): Promise<Remainder> {
    const { left, reason } = await this.link.allowance.remainder();
    return { left: left - this.#plannedCharacters, reason };
  }

  /** Warns that the provider takes no more, and returns the reason as a job gives it. */
  announceLimit(message: string): string {
    this.#call.warn(`${this.link.name} is set aside: ${redact(message, this.link.secrets)}`);
    return this.#explain(message);
  }

  /** Why nothing more is sent in this pair, if that is so. */
  obstacle(pair: Pair): string | undefined {
    if (this.#call.signal.aborted) return this.#call.signal.reason;
    return this.#setAside ?? (this.#lacking.size > 0 ? this.#lacking.get(nameOf(pair)) : undefined);
  }

  async #enqueue(batch: Batch, receiver: Receiver, priority: number, isHalf: boolean): Promise<void> {
    const error = await this.link.lane.queue.add(() => this.#deliver(batch, receiver, isHalf), { priority });
    if (!error) return;
    if (!(error instanceof ProviderError)) return this.#enqueue(error, receiver, priority + 1, isHalf);
    const ofText = error.failure === "rejected";
    if (batch.length === 1) {
      const refusal = { reason: this.#explain(error.message), ofText };
      if (ofText) this.#rejected.set((batch[0] as Unit).id, refusal);
      else this.#lastFailure = error.message;
      return receiver.refused(batch, refusal);
    }
    // Halves of a rejected batch go first, so that a service which rejects everything is soon found out.
    const middle = Math.ceil(batch.length / 2);
    const halves = [batch.slice(0, middle), batch.slice(middle)];
    await Promise.all(halves.map((half) => this.#enqueue(half, receiver, ofText ? priority + 1 : 0, true)));
  }

  /**
   * Returns the error that calls for dividing the batch, or the units that a partial reply left out.
   * Waits keep their place in the queue, to slow it down.
   */
  async #deliver(batch: Batch, receiver: Receiver, isHalf: boolean): Promise<ProviderError | Batch | undefined> {
    const { route: pair } = batch[0] as Unit;
    const { budget } = this.#call;
    const characters = charactersIn(batch);
    const obstacle = (): string | undefined =>
      this.obstacle(pair) ?? (characters > budget.left ? budget.reason : undefined);
    const start = performance.now();
    for (let count = 1; ; count++) {
      const answer = obstacle() ?? (await this.#attempt(batch, obstacle));
      if (typeof answer === "string") return void receiver.refused(batch, { reason: answer });
      if (!(answer instanceof ProviderError)) {
        this.#health.answered();
        const answered = batch.filter((_, index) => answer[index] !== undefined);
        await receiver.replied(
          answered,
          answer.filter((reply) => reply !== undefined),
        );
        return answered.length < batch.length ? batch.filter((_, index) => answer[index] === undefined) : undefined;
      }
      if (answer.details.unsent) budget.refund(batch);
      if (answer.failure === "language") {
        this.#lacking.set(nameOf(pair), this.#explain(`cannot translate ${nameOf(pair)} (${answer.message})`));
      }
      if (this.obstacle(pair)) continue;
      const elapsed = performance.now() - start;
      const verdict = this.#health.judge(answer, { count, elapsed, isHalf, isSingle: batch.length === 1 });
      if (verdict === "divide") return answer;
      if ("setAside" in verdict) this.#putAside(verdict.setAside);
      else if (answer.failure === "busy") this.link.lane.pause(verdict.retryIn);
      else await this.#wait(verdict.retryIn, obstacle);
    }
  }

  /** One request, within the budgets and the rates. A string is why it was not made. */
  async #attempt(batch: Batch, obstacle: Obstacle): Promise<Replies | ProviderError | string> {
    const { allowance, lane } = this.link;
    const characters = charactersIn(batch);
    const refund = await allowance.spend(characters);
    if (typeof refund === "string") return this.announceLimit(refund);
    const answer = await lane.paced(characters, () => this.#request(batch), obstacle);
    if (typeof answer === "string" || (answer instanceof ProviderError && isFree(answer))) await refund();
    return answer;
  }

  #request(batch: Batch): ReturnType<typeof request> {
    const { name, provider, limits } = this.link;
    if (!this.#isAnnounced) this.#call.onProvider?.(name, provider.destination);
    this.#isAnnounced = true;
    this.#call.budget.spend(batch);
    return request(batch, this.#call.signal, limits.timeout);
  }

  async #wait(milliseconds: number, obstacle: Obstacle): Promise<void> {
    const end = performance.now() + milliseconds;
    while (performance.now() < end && !obstacle()) await sleep(Math.min(50, end - performance.now()));
  }

  #putAside(message: string): void {
    this.#setAside ??= this.announceLimit(message);
  }

  #explain(message: string): string {
    return `${this.link.name}: ${redact(message, this.link.secrets)}`;
  }
}

/** The service did not translate, and so does not charge. After any other failure, it may have. */
function isFree({ failure, details }: ProviderError): boolean {
  return details.unsent === true || failure === "busy" || failure === "refused" || failure === "language";
}

function nameOf({ source, target }: Pair): string {
  return `${source} into ${target}`;
}
