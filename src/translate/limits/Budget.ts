import { costOf, type Query } from "../query.ts";

/** The characters that a run has sent, and those that it still may. */
export class Budget {
  readonly characters: Map<string, number> = new Map();
  /** Why a text that does not fit is left. */
  readonly reason: string;
  #left: number;

  constructor(maxChars: number = Number.POSITIVE_INFINITY) {
    this.#left = maxChars;
    this.reason = `over the limit of ${maxChars} characters for this run`;
  }

  get left(): number {
    return this.#left;
  }

  spend(queries: Iterable<Query>): void {
    this.#count(queries, 1);
  }

  refund(queries: Iterable<Query>): void {
    this.#count(queries, -1);
  }

  #count(queries: Iterable<Query>, sign: number): void {
    for (const query of queries) {
      const cost = sign * costOf([query]);
      this.#left -= cost;
      this.characters.set(query.culture, (this.characters.get(query.culture) ?? 0) + cost);
    }
  }
}
