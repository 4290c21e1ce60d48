import type { Tally } from "../limits/Allowance.ts";
import type { Gate, Rates } from "../limits/RateLimiter.ts";
import type { TryLock } from "../ReplyLocks.ts";
import { Connection } from "./Connection.ts";
import { loadDrivers } from "./drivers.ts";
import { lockReplies } from "./lockReplies.ts";
import { SharedGate } from "./SharedGate.ts";
import { SharedTally } from "./SharedTally.ts";

/** What machines share through Redis. The pipeline knows only this type, so the rest loads only where it is used. */
export interface Team {
  readonly connection: Connection;
  gate(account: string, rates: Rates): Gate;
  tally(account: string, local: Tally): Tally;
  readonly tryLock: TryLock;
  /** Says that Redis was missed, if it was after this `performance.now()`. */
  warningSince(time: number): string | undefined;
}

/** Connects with the first use. Throws a `SettingsError` for a malformed URL or an absent driver. */
export async function openTeam(url: string, root: string): Promise<Team> {
  const connection = new Connection(url, await loadDrivers(root));
  return {
    connection,
    gate: (account, rates) => new SharedGate(connection, account, rates),
    tally: (account, local) => new SharedTally(connection, account, local),
    tryLock: (keys) => lockReplies(connection, keys),
    warningSince(time) {
      const { outage, place } = connection;
      if (!outage || outage.at < time) return undefined;
      return `Redis at ${place} cannot be used (${outage.cause}), so work goes on with this machine's cache, at a cautious rate.`;
    },
  };
}
