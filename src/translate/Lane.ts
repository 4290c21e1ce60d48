import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";

/** How long a request may take to reach the service: the first ones must also connect. */
const journey = { first: 1000, later: 250 };

/** A provider's queue, with its concurrency and its rate. */
export class Lane {
  readonly queue: PQueue;
  readonly #allowed: number;
  readonly #window: number;
  /** For each recent request, the latest time at which it can have arrived. */
  #recent: { arrival: number }[] = [];
  #pausedUntil = 0;
  #journey = journey.first;

  constructor(concurrency: number, requestsPerSecond: number = Number.POSITIVE_INFINITY) {
    this.queue = new PQueue({ concurrency });
    this.#allowed = Math.max(1, Math.floor(requestsPerSecond));
    this.#window = 1000 / Math.min(1, requestsPerSecond);
  }

  /** Holds back every request, as a 429 asks. */
  pause(milliseconds: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + milliseconds);
  }

  /**
   * Runs a request when the rate allows it, or returns the obstacle that arises first. p-queue's own rate counts
   * starts, but the service counts arrivals, and a slow first connection would press those together.
   */
  async paced<Result>(request: () => Promise<Result>, obstacle: () => string | undefined): Promise<Result | string> {
    // The wait shrinks as answers come in, so it is worked out again and again.
    for (let wait = this.#wait(); wait > 0 && !obstacle(); wait = this.#wait()) await sleep(Math.min(wait, 50));
    const reason = obstacle();
    if (reason) return reason;
    const slot = { arrival: performance.now() + this.#journey };
    if (Number.isFinite(this.#allowed)) this.#recent.push(slot);
    try {
      return await request();
    } finally {
      slot.arrival = Math.min(slot.arrival, performance.now());
      this.#journey = journey.later;
    }
  }

  #wait(): number {
    const now = performance.now();
    this.#recent = this.#recent.filter(({ arrival }) => arrival + this.#window >= now);
    const full = this.#recent.length >= this.#allowed;
    const free = full ? Math.min(...this.#recent.map(({ arrival }) => arrival)) + this.#window + 1 : 0;
    return Math.max(this.#pausedUntil, free) - now;
  }
}
