import type { ProviderSettings } from "../../../config/providerSettings.ts";
import { describeFileError } from "../../files/fileError.ts";

/** Characters sent in a day, and in its month. */
export interface Spent {
  readonly day: number;
  readonly month: number;
}

/** Where an account's characters are counted. A day is `YYYY-MM-DD`, in UTC. */
export interface Tally {
  /** Returns the totals with the addition, and with all that others added before it. 0 only reads. */
  add(day: string, characters: number): Promise<Spent>;
}

export interface Remainder {
  readonly left: number;
  /** Why a text that does not fit is not sent. */
  readonly reason: string;
}

const unlimited: Remainder = { left: Number.POSITIVE_INFINITY, reason: "" };

function today(): string {
  return new Date().toISOString().slice(0, 10);
}

/** A provider's daily and monthly budget. Characters are counted before they are sent, so a kill cannot hide any. */
export class Allowance {
  readonly #budget: ProviderSettings["budget"];
  readonly #tally: Tally | undefined;

  constructor(budget: ProviderSettings["budget"], tally: Tally | undefined) {
    this.#budget = budget?.day || budget?.month ? budget : undefined;
    this.#tally = tally;
  }

  async remainder(): Promise<Remainder> {
    return this.#budget ? this.#add(today(), 0) : unlimited;
  }

  /** Absent where nothing is counted, or the count cannot be read. */
  async spent(): Promise<Spent | undefined> {
    return this.#tally?.add(today(), 0).catch(() => undefined);
  }

  /** Returns what takes the characters back, or why they must not be sent. */
  async spend(characters: number): Promise<(() => Promise<unknown>) | string> {
    const day = today();
    const { left, reason, isCounted } = await this.#add(day, characters);
    const refund = async (): Promise<unknown> => isCounted && this.#add(day, -characters);
    if (left >= 0) return refund;
    await refund();
    return reason;
  }

  async #add(day: string, characters: number): Promise<Remainder & { readonly isCounted: boolean }> {
    try {
      const spent = await this.#tally?.add(day, characters);
      return { ...(spent ? this.#judge(spent) : unlimited), isCounted: true };
    } catch (error) {
      const reason = `its budget cannot be counted in the cache's folder, because ${describeFileError(error)}`;
      return { ...(this.#budget ? { left: -1, reason } : unlimited), isCounted: false };
    }
  }

  #judge(spent: Spent): Remainder {
    let tightest = unlimited;
    for (const period of ["month", "day"] as const) {
      const limit = this.#budget?.[period];
      if (!limit || limit - spent[period] >= tightest.left) continue;
      const reason = `its budget of ${limit} characters a ${period} is used up, until the next ${period} begins in UTC`;
      tightest = { left: limit - spent[period], reason };
    }
    return tightest;
  }
}
