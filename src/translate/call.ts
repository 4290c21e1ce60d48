import type { ReplyCache } from "./cache/ReplyCache.ts";
import type { TranslateOptions } from "./job.ts";
import type { Budget } from "./limits/Budget.ts";
import type { Team } from "./redis/Team.ts";

/** What the steps of one `translate` call share. */
export interface Call {
  /** Absent where replies are neither looked up nor kept. */
  readonly cache: ReplyCache | undefined;
  readonly team: Team | undefined;
  readonly budget: Budget;
  readonly dryRun: boolean;
  readonly fresh: boolean;
  readonly signal: AbortSignal;
  readonly onProvider: TranslateOptions["onProvider"];
  readonly warn: (warning: string) => void;
  /** Tells of the jobs that have ended since the last time. */
  readonly reportProgress: () => void;
}
