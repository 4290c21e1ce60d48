import { setMaxListeners } from "node:events";
import type { ReplyCache } from "./cache/ReplyCache.ts";
import type { TranslateOptions } from "./job.ts";
import { Budget } from "./limits/Budget.ts";
import type { ReplyLocks } from "./ReplyLocks.ts";

/** Where replies are kept, and who may pay for them. Both outlive a run. */
export interface ReplyStores {
  readonly cache: Pick<ReplyCache, "mayHave" | "load" | "store">;
  readonly locks: ReplyLocks;
}

/** One call of `translate`: its options, what it has spent, its progress and its warnings. */
export class Run {
  readonly cache: ReplyStores["cache"];
  readonly locks: ReplyLocks;
  readonly options: TranslateOptions;
  readonly budget: Budget;
  readonly warnings: Set<string> = new Set();
  readonly #controller = new AbortController();
  readonly #total: number;
  #ended = 0;
  #reported = -1;

  constructor(jobCount: number, options: TranslateOptions, { cache, locks }: ReplyStores) {
    this.cache = cache;
    this.locks = locks;
    this.options = options;
    this.budget = new Budget(options.maxChars);
    this.#total = jobCount;
    // Every request in flight listens.
    setMaxListeners(0, this.signal);
  }

  /** Aborted once the run is stopped. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Ends all sending. The jobs that are left fail with this reason. */
  stop(reason: string): void {
    this.#controller.abort(reason);
  }

  warn(warning: string): void {
    this.warnings.add(warning);
  }

  countEndedJob(): void {
    this.#ended++;
  }

  /** Calls `onProgress` if jobs have ended since the last time. */
  reportProgress(): void {
    if (this.#ended > this.#reported) this.options.onProgress?.(this.#ended, this.#total);
    this.#reported = this.#ended;
  }
}
