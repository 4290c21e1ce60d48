import type { Budget } from "./Budget.ts";
import type { ReplyCache } from "./cache/ReplyCache.ts";
import type { TranslateOptions } from "./job.ts";

/** What the steps of one `translate` call share. */
export interface Call {
  readonly cache: ReplyCache;
  readonly budget: Budget;
  readonly dryRun: boolean;
  readonly signal: AbortSignal;
  readonly onProvider: TranslateOptions["onProvider"];
  readonly warn: (warning: string) => void;
  /** Tells of the jobs that have ended since the last time. */
  readonly reportProgress: () => void;
}
