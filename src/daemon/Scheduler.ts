/** Runs one piece of work at a time, as soon as it is asked for and never twice at once. */
export class Scheduler {
  readonly #work: () => Promise<void>;
  readonly #onDone: () => void;
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Number.POSITIVE_INFINITY;
  #notBefore = 0;
  #running: Promise<void> | undefined;
  #isClosed = false;

  /** `work` does not reject. `onDone` is called after each run, when `isIdle` no longer counts that run. */
  constructor(work: () => Promise<void>, onDone: () => void) {
    this.#work = work;
    this.#onDone = onDone;
  }

  get isIdle(): boolean {
    return !this.#running && this.#dueAt === Number.POSITIVE_INFINITY;
  }

  /** The work runs within this time, or when the run under way has ended. */
  request(delayMs: number): void {
    const dueAt = performance.now() + delayMs;
    if (this.#isClosed || dueAt >= this.#dueAt) return;
    this.#dueAt = dueAt;
    this.#arm();
  }

  /** The work runs after this time, and no request brings it forward. */
  postpone(delayMs: number): void {
    this.#notBefore = performance.now() + delayMs;
    this.request(delayMs);
  }

  /** Lets the run under way end, and starts no other. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#running;
  }

  #arm(): void {
    clearTimeout(this.#timer);
    if (this.#running || this.#isClosed || this.#dueAt === Number.POSITIVE_INFINITY) return;
    this.#timer = setTimeout(
      () => {
        this.#dueAt = Number.POSITIVE_INFINITY;
        this.#running = Promise.resolve()
          .then(this.#work)
          .finally(() => {
            this.#running = undefined;
            this.#arm();
            this.#onDone();
          });
      },
      Math.max(0, Math.max(this.#dueAt, this.#notBefore) - performance.now()),
    );
  }
}
