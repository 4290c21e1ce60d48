import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";
import { ProviderError } from "../../../providers/ProviderError.ts";
import { Throttle } from "./Throttle.ts";
import { Window } from "./Window.ts";

export interface Rates {
  readonly concurrency: number;
  readonly requestsPerSecond?: number;
  readonly charactersPerMinute?: number;
}

/** Why a request must not be made, if that is so. */
export type Obstacle = () => string | undefined;

/** The same limits, as held with other machines. */
export interface Gate {
  /** Waits for a turn, or for an obstacle. The result is to be called when the request has ended. */
  enter(characters: number, obstacle: Obstacle): Promise<() => void>;
  pause(milliseconds: number): void;
}

/** How long a request may take to reach the service: the first ones must also connect. */
const transitTime = { first: 1000, later: 250 };

/** The most requests in a window, and its milliseconds. */
export function requestWindow(requestsPerSecond: number): [number, number] {
  return [Math.max(1, Math.floor(requestsPerSecond)), 1000 / Math.min(1, requestsPerSecond)];
}

/** A provider's queue, with its concurrency and its rates. */
export class RateLimiter {
  readonly queue: PQueue;
  readonly #requests: Window;
  readonly #characters: Window;
  /** Unlimited until the service names a limit in a 429. */
  #texts = new Window(Number.POSITIVE_INFINITY, 60_000);
  readonly #throttle = new Throttle();
  readonly #gate: Gate | undefined;
  #transitTime = transitTime.first;

  constructor({ concurrency, requestsPerSecond, charactersPerMinute }: Rates, gate?: Gate) {
    this.queue = new PQueue({ concurrency });
    this.#requests = new Window(...requestWindow(requestsPerSecond ?? Number.POSITIVE_INFINITY));
    this.#characters = new Window(charactersPerMinute ?? Number.POSITIVE_INFINITY, 60_000);
    this.#gate = gate;
  }

  /** Holds back every request, as a 429 asks. */
  pause(milliseconds: number): void {
    this.#throttle.pause(performance.now() + milliseconds);
    this.#gate?.pause(milliseconds);
  }

  /**
   * Runs a request when the rates allow it, or returns the obstacle that arises first. p-queue's own rate counts
   * starts, but the service counts arrivals, and a slow first connection would press those together.
   */
  async paced<Result>(
    characters: number,
    request: () => Promise<Result>,
    obstacle: Obstacle,
    texts = 1,
  ): Promise<Result | string> {
    // The wait shrinks as answers come in, so it is worked out again and again.
    for (let wait = this.#wait(characters, texts); wait > 0 && !obstacle(); wait = this.#wait(characters, texts)) {
      await sleep(Math.min(Math.ceil(wait), 50));
    }
    const slots = [this.#requests.take(1), this.#characters.take(characters)] as const;
    const textSlot = this.#texts.take(texts);
    const start = performance.now();
    this.#throttle.started(start);
    const leave = this.#gate && (await this.#gate.enter(characters, obstacle));
    const reason = obstacle();
    if (reason) {
      for (const slot of [...slots, textSlot]) slot.weight = 0;
      return reason;
    }

    const arrive = (): void => {
      for (const slot of slots) slot.arrival = Math.min(slot.arrival, performance.now());
    };
    // A timer, and not a sum: while this process is busy, the request does not leave either.
    const timer = setTimeout(arrive, this.#transitTime);
    try {
      const result = await request();
      const error = result instanceof ProviderError ? result : undefined;
      if (!error) this.#throttle.answered();
      if (error?.failure === "busy") this.#throttle.refused(start, performance.now());
      if (error?.details.textsPerMinute) this.#texts = new Window(error.details.textsPerMinute, 60_000);
      if (error?.details.unsent) slots[1].weight = 0;
      // A failure may have cost the connection.
      this.#transitTime = error ? transitTime.first : transitTime.later;
      return result;
    } finally {
      clearTimeout(timer);
      arrive();
      // Texts are counted when they have been translated, and not when they arrive.
      textSlot.arrival = performance.now();
      leave?.();
    }
  }

  #wait(characters: number, texts: number): number {
    const now = performance.now();
    return Math.max(
      this.#throttle.wait(now),
      this.#requests.wait(1, now),
      this.#characters.wait(characters, now),
      this.#texts.wait(texts, now),
    );
  }
}
