import { setMaxListeners } from "node:events";

/** Requests that were still in flight when their run was stopped. They are paid for, so they go on to fill the cache. */
export class LateReplies {
  readonly #controller = new AbortController();
  readonly #pending = new Set<Promise<unknown>>();

  constructor() {
    // Every request in flight listens.
    setMaxListeners(0, this.signal);
  }

  /** Aborted when the translator closes. It ends every request. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  get isEmpty(): boolean {
    return this.#pending.size === 0;
  }

  add(work: Promise<unknown>): void {
    const forget = (): void => void this.#pending.delete(work);
    this.#pending.add(work);
    work.then(forget, forget);
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.#pending);
  }

  async cancel(): Promise<void> {
    this.#controller.abort();
    await this.settled();
  }
}
