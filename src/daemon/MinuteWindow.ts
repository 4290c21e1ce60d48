const minuteMs = 60_000;

/** Counts events of the last minute, to keep them within a limit. */
export class MinuteWindow {
  /** By `performance.now()`, oldest first. */
  readonly #times: number[] = [];

  hasRoom(limit: number): boolean {
    const now = performance.now();
    while (now - (this.#times[0] ?? now) >= minuteMs) this.#times.shift();
    return this.#times.length < limit;
  }

  add(): void {
    this.#times.push(performance.now());
  }

  /** When the oldest event stops counting, by `performance.now()`. */
  get nextRoomAt(): number {
    return (this.#times[0] ?? performance.now()) + minuteMs;
  }
}
