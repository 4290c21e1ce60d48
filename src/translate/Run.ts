import type { ReplyCache } from "./cache/ReplyCache.ts";
import type { TranslateOptions } from "./job.ts";
import { LateReplies } from "./LateReplies.ts";
import { Budget } from "./limits/Budget.ts";
import type { ReplyLocks } from "./ReplyLocks.ts";

/** Where replies are kept, and who may pay for them. They outlive a run. */
export interface ReplyStores {
  readonly cache: Pick<ReplyCache, "mayHave" | "isNearlyFull" | "load" | "store" | "markRefused" | "forget">;
  readonly locks: ReplyLocks;
  readonly late?: LateReplies;
}

/** After a stop, the run waits this long for the requests in flight. */
const grace = 1000;

/** One call of `translate`: its options, what it has spent, its progress and its warnings. */
export class Run {
  readonly cache: ReplyStores["cache"];
  readonly locks: ReplyLocks;
  readonly late: LateReplies;
  readonly options: TranslateOptions;
  readonly budget: Budget;
  /** Replies that came for many different texts. They are refused for any later text too. */
  readonly stockReplies: Set<string> = new Set();
  readonly warnings: Set<string> = new Set();
  /** Resolves a moment after a stop. */
  readonly graceEnded: Promise<undefined>;
  readonly #controller = new AbortController();
  readonly #total: number;
  #ended = 0;
  #reported = -1;

  constructor(jobCount: number, options: TranslateOptions, { cache, locks, late = new LateReplies() }: ReplyStores) {
    this.cache = cache;
    this.locks = locks;
    this.late = late;
    this.options = options;
    this.budget = new Budget(options.maxChars);
    this.#total = jobCount;
    this.graceEnded = new Promise((resolve) => {
      this.signal.addEventListener("abort", () => setTimeout(() => resolve(undefined), grace).unref());
    });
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

  /** -1 is for a job that is opened again. */
  countEndedJobs(change: 1 | -1): void {
    this.#ended += change;
  }

  /** Calls `onProgress` if jobs have ended since the last time. */
  reportProgress(): void {
    if (this.#ended <= this.#reported) return;
    this.#reported = this.#ended;
    this.options.onProgress?.(this.#ended, this.#total);
  }
}
