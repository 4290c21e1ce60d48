import { setTimeout as sleep } from "node:timers/promises";
import { ProviderError } from "../../providers/ProviderError.ts";
import { redact } from "../../providers/redact.ts";
import { shorten } from "../wording/shorten.ts";
import { batchesOf } from "./batchesOf.ts";
import type { ConfiguredProvider } from "./ConfiguredProvider.ts";
import { longestReplyTo } from "./checks/length.ts";
import { isStockReply } from "./checks/stockReply.ts";
import type { Remainder } from "./limits/Allowance.ts";
import type { Obstacle } from "./limits/RateLimiter.ts";
import { charactersIn, costOf, type LanguagePair, type Query } from "./query.ts";
import { RetryPolicy } from "./RetryPolicy.ts";
import type { Run } from "./Run.ts";
import { type Replies, request } from "./request.ts";

interface Failure {
  readonly reason: string;
  /** The provider objected to the text itself, so another mask may help. */
  readonly isCausedByText?: boolean;
}

/** Every query that is sent ends in exactly one call of `onReplies` or `onFailure`. The cache has a reply by then. */
interface Listener {
  onReplies(batch: readonly Query[], replies: readonly string[]): Promise<void>;
  onFailure(batch: readonly Query[], failure: Failure): void;
}

interface Answer {
  readonly answered: readonly Query[];
  readonly replies: readonly string[];
  readonly unanswered: readonly Query[];
}

/** What is left to do for a batch: nothing, to send it in halves, or to deal with its answer. */
type NextStep = undefined | { readonly splitFor: ProviderError } | Answer;

/** Sends queries to one provider during one run: in batches, with retries, until the provider is set aside. */
export class Sender {
  readonly configured: ConfiguredProvider;
  /** The ids of the queries that a dry run has counted, since it leaves nothing in the cache. */
  readonly planned: Set<string> = new Set();
  /** The reply that it was set aside for, if it gave the same one for many texts in a row. */
  outageReply: string | undefined;
  #streak: { reply: string; texts: string[] } = { reply: "", texts: [] };
  #plannedCharacters = 0;
  readonly #run: Run;
  readonly #retries = new RetryPolicy();
  /** Why each pair of languages that the service turned down is not sent again. */
  readonly #unsupportedPairs = new Map<string, string>();
  /** By query. A text without placeholders is the same in every mask style, and would be rejected in each. */
  readonly #rejected = new Map<string, Failure>();
  #setAsideReason: string | undefined;
  #lastFailure: string | undefined;
  #isAnnounced = false;

  constructor(configured: ConfiguredProvider, run: Run) {
    this.configured = configured;
    this.#run = run;
  }

  async send(queries: readonly Query[], share: number, listener: Listener): Promise<void> {
    const { batchLimits, limiter } = this.configured;
    const toSend: Query[] = [];
    for (const query of queries) {
      const rejection = this.#rejected.get(query.id);
      if (rejection) listener.onFailure([query], rejection);
      else toSend.push(query);
    }
    // Replies in flight when the disk fills may have to be paid for again, so few are risked at a time.
    const texts = this.#run.cache.isNearlyFull() ? Math.min(batchLimits.texts, 20) : batchLimits.texts;
    const batches = batchesOf(toSend, { ...batchLimits, texts }, limiter.queue.concurrency, share);
    await Promise.all(batches.map((batch) => this.#enqueue(batch, listener, 0, false)));
    if (this.#lastFailure && !this.#retries.hasAnswered) this.#setAside(this.#lastFailure);
  }

  /** Counts queries that a dry run would send. */
  plan(queries: readonly Query[]): void {
    for (const { id } of queries) this.planned.add(id);
    this.#plannedCharacters += costOf(queries);
    this.#run.budget.spend(queries);
  }

  /** What the provider's daily and monthly budgets still allow. */
  async remainder(): Promise<Remainder> {
    const { left, reason } = await this.configured.allowance.remainder();
    return { left: left - this.#plannedCharacters, reason };
  }

  /** Warns that the provider takes no more, and returns the reason as a job gives it. */
  announceLimit(message: string): string {
    this.#run.warn(`${this.configured.name} is set aside: ${redact(message, this.configured.secrets)}`);
    return this.#explain(message);
  }

  /** Why nothing more is sent in this pair, if that is so. */
  obstacle(pair: LanguagePair): string | undefined {
    if (this.#run.signal.aborted) return this.#run.signal.reason;
    if (this.#setAsideReason) return this.#setAsideReason;
    return this.#unsupportedPairs.size > 0 ? this.#unsupportedPairs.get(nameOf(pair)) : undefined;
  }

  async #enqueue(batch: readonly Query[], listener: Listener, priority: number, isHalf: boolean): Promise<void> {
    const { queue } = this.configured.limiter;
    const next = await queue.add(() => this.#sendWithRetries(batch, listener, isHalf), { priority });
    if (!next) return;
    if ("answered" in next) {
      // The batch has left the queue, so its connection carries the next request while these replies are verified.
      const rest = next.unanswered.length > 0 && this.#enqueue(next.unanswered, listener, priority + 1, isHalf);
      await Promise.all([listener.onReplies(next.answered, next.replies), rest]);
      return;
    }
    const error = next.splitFor;
    const isCausedByText = error.failure === "rejected";
    if (batch.length === 1) {
      const failure = { reason: this.#explain(error.message), isCausedByText };
      if (isCausedByText) this.#rejected.set((batch[0] as Query).id, failure);
      else this.#lastFailure = error.message;
      return listener.onFailure(batch, failure);
    }
    // Halves of a rejected batch go first, so that a service which rejects everything is soon found out.
    const middle = Math.ceil(batch.length / 2);
    const halves = [batch.slice(0, middle), batch.slice(middle)];
    await Promise.all(halves.map((half) => this.#enqueue(half, listener, isCausedByText ? priority + 1 : 0, true)));
  }

  /** The batch keeps its place in the queue while it waits to be retried, which slows the other requests down too. */
  async #sendWithRetries(batch: readonly Query[], listener: Listener, isHalf: boolean): Promise<NextStep> {
    const { pair } = batch[0] as Query;
    const { budget } = this.#run;
    const characters = costOf(batch);
    const obstacle = (): string | undefined =>
      this.obstacle(pair) ?? (characters > budget.left ? budget.reason : undefined);
    const start = performance.now();
    for (let count = 1; ; count++) {
      const answer = obstacle() ?? (await this.#sendOnce(batch, obstacle));
      if (typeof answer === "string") {
        listener.onFailure(batch, { reason: answer });
        return undefined;
      }
      if (!(answer instanceof ProviderError)) {
        this.#retries.recordAnswer();
        const sorted = sortAnswer(batch, answer);
        this.#watchForOutage(sorted.answered, sorted.replies);
        await this.#run.cache.store(sorted.answered, sorted.replies, this.#run);
        return sorted;
      }
      if (answer.details.unsent) budget.refund(batch);
      if (answer.details.needsPlainText) {
        listener.onFailure(batch, { reason: this.#explain(answer.message), isCausedByText: true });
        return undefined;
      }
      if (answer.failure === "language") {
        this.#unsupportedPairs.set(nameOf(pair), this.#explain(`cannot translate ${nameOf(pair)} (${answer.message})`));
      }
      if (this.obstacle(pair)) continue;
      const elapsed = performance.now() - start;
      const decision = this.#retries.decide(answer, { count, elapsed, isHalf, isSingle: batch.length === 1 });
      if (decision === "split") return { splitFor: answer };
      if ("setAside" in decision) this.#setAside(decision.setAside);
      else if (answer.failure === "busy") this.configured.limiter.pause(decision.retryIn);
      else await waitUnless(obstacle, decision.retryIn);
    }
  }

  /** One request, within the budgets and the rates. A string is why it was not made. */
  async #sendOnce(batch: readonly Query[], obstacle: Obstacle): Promise<Replies | ProviderError | string> {
    const { allowance, limiter } = this.configured;
    const refund = await allowance.spend(costOf(batch));
    if (typeof refund === "string") return this.announceLimit(refund);
    const answer = await limiter.paced(charactersIn(batch), () => this.#request(batch), obstacle, batch.length);
    if (typeof answer === "string" || (answer instanceof ProviderError && isFree(answer))) await refund();
    return answer;
  }

  async #request(batch: readonly Query[]): ReturnType<typeof request> {
    const { name, provider, limits } = this.configured;
    if (!this.#isAnnounced) this.#run.options.onProvider?.(name, provider.destination);
    this.#isAnnounced = true;
    this.#run.budget.spend(batch);
    const { late, cache, graceEnded } = this.#run;
    const inFlight = request(batch, late.signal, limits.timeout);
    const answer = await Promise.race([inFlight, graceEnded]);
    if (answer) return answer;
    late.add(
      inFlight.then(async (lateAnswer) => {
        if (lateAnswer instanceof ProviderError) return;
        const { answered, replies } = sortAnswer(batch, lateAnswer);
        await cache.store(answered, replies, this.#run);
      }),
    );
    return new ProviderError("timeout", "the run was stopped before the reply came");
  }

  /** Sets the provider aside where its latest replies, to many different texts, are all the same. */
  #watchForOutage(batch: readonly Query[], replies: readonly string[]): void {
    for (const [index, { text, refusal }] of batch.entries()) {
      // Texts that are asked for again come together, so their replies say nothing about the service as a whole.
      if (refusal) continue;
      if (replies[index] === this.#streak.reply) this.#streak.texts.push(text);
      else this.#streak = { reply: replies[index] ?? "", texts: [text] };
    }
    const { reply, texts } = this.#streak;
    if (this.outageReply !== undefined || !isStockReply(reply, texts)) return;
    this.outageReply = reply;
    this.#setAside(`it gives one reply for many texts: "${shorten(redact(reply, this.configured.secrets))}"`);
  }

  #setAside(message: string): void {
    this.#setAsideReason ??= this.announceLimit(message);
  }

  #explain(message: string): string {
    return `${this.configured.name}: ${redact(message, this.configured.secrets)}`;
  }
}

/** A runaway reply is cut just past the length at which it is refused, so that it does not fill the cache. */
function sortAnswer(batch: readonly Query[], answer: Replies): Answer {
  const [answered, replies, unanswered]: [Query[], string[], Query[]] = [[], [], []];
  for (const [index, query] of batch.entries()) {
    const reply = answer[index]?.slice(0, longestReplyTo(query.text) + 1);
    (reply === undefined ? unanswered : answered).push(query);
    if (reply !== undefined) replies.push(reply);
  }
  return { answered, replies, unanswered };
}

async function waitUnless(obstacle: Obstacle, milliseconds: number): Promise<void> {
  const end = performance.now() + milliseconds;
  while (performance.now() < end && !obstacle()) await sleep(Math.min(50, end - performance.now()));
}

/** The service did not translate, and so does not charge. After any other failure, it may have. */
function isFree({ failure, details }: ProviderError): boolean {
  return details.unsent === true || failure === "busy" || failure === "refused" || failure === "language";
}

function nameOf({ source, target }: LanguagePair): string {
  return `${source} into ${target}`;
}
