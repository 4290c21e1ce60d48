import type { Spent, Tally } from "../limits/Allowance.ts";
import type { Connection, Session } from "./Connection.ts";

const daySeconds = 24 * 60 * 60;

/** One account's spending, across machines. While Redis is away, it goes on from the last figure that it saw. */
export class SharedTally implements Tally {
  readonly #connection: Connection;
  readonly #account: string;
  readonly #local: Tally;
  /** By day, what Redis has not been told yet. */
  readonly #untold = new Map<string, number>();
  #seen: { readonly day: string; readonly spent: Spent } | undefined;

  constructor(connection: Connection, account: string, local: Tally) {
    this.#connection = connection;
    this.#account = account;
    this.#local = local;
  }

  async add(day: string, characters: number): Promise<Spent> {
    const local = await this.#local.add(day, characters).catch((error: unknown) => ({ error }));
    const shared = await this.#connection.use(async (session) => {
      for (const [earlier, count] of [...this.#untold]) {
        if (this.#untold.delete(earlier)) await this.#tell(session, earlier, count);
      }
      return this.#tell(session, day, characters);
    });
    if (shared) {
      this.#seen = { day, spent: shared };
      // A Redis that lost its data must not renew what this machine alone has used up.
      return "error" in local ? shared : larger(shared, local);
    }
    if ("error" in local) throw local.error;
    this.#untold.set(day, (this.#untold.get(day) ?? 0) + characters);
    return larger(local, { day: this.#estimate(day, "day"), month: this.#estimate(day.slice(0, 7), "month") });
  }

  #estimate(period: string, kind: keyof Spent): number {
    let total = this.#seen?.day.startsWith(period) ? this.#seen.spent[kind] : 0;
    for (const [day, count] of this.#untold) if (day.startsWith(period)) total += count;
    return total;
  }

  async #tell({ limiter }: Session, day: string, characters: number): Promise<Spent> {
    const count = async (period: string, days: number): Promise<number> => {
      const key = `spent:${this.#account}:${period}`;
      const life = { customDuration: days * daySeconds };
      const result = await (characters === 0 ? limiter.get(key) : limiter.penalty(key, characters, life));
      return result?.consumedPoints ?? 0;
    };
    const [inDay, inMonth] = await Promise.all([count(day, 2), count(day.slice(0, 7), 32)]);
    return { day: inDay, month: inMonth };
  }
}

function larger(one: Spent, other: Spent): Spent {
  return { day: Math.max(one.day, other.day), month: Math.max(one.month, other.month) };
}
