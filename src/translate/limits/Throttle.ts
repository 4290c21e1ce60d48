const firstGap = 100;
const longestGap = 2000;

/** The gap between requests that a service's 429s call for. It widens with each, and closes as answers come. */
export class Throttle {
  #gap = 0;
  #lastStart = 0;
  #widenedAt = -1;
  #pausedUntil = 0;

  wait(now: number): number {
    return Math.max(this.#pausedUntil, this.#lastStart + this.#gap) - now;
  }

  started(now: number): void {
    this.#lastStart = now;
  }

  pause(until: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, until);
  }

  /** Requests that were in flight together tell of one excess, so only the first widens the gap. */
  refused(start: number, now: number): void {
    if (start <= this.#widenedAt) return;
    this.#widenedAt = now;
    this.#gap = Math.min(longestGap, Math.max(firstGap, this.#gap * 1.5));
  }

  answered(): void {
    this.#gap = this.#gap < 10 ? 0 : this.#gap * 0.95;
  }
}
