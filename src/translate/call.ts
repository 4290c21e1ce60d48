import type { Claims } from "./Claims.ts";
import type { ReplyCache } from "./cache/ReplyCache.ts";
import type { TranslateOptions } from "./job.ts";
import type { Budget } from "./limits/Budget.ts";

/** What the steps of one `translate` call share. */
export interface Call {
  readonly cache: Pick<ReplyCache, "mayKnow" | "recall" | "store">;
  readonly claims: Claims;
  readonly budget: Budget;
  readonly dryRun: boolean;
  readonly fresh: boolean;
  readonly signal: AbortSignal;
  /** Ends all sending, as the signal does. The reason is what the jobs that are left fail with. */
  readonly halt: (reason: string) => void;
  readonly onProvider: TranslateOptions["onProvider"];
  readonly warn: (warning: string) => void;
  /** Tells of the jobs that have ended since the last time. */
  readonly reportProgress: () => void;
}
