import type { Unit } from "../unit.ts";

/** The characters that a call has sent, and those that it still may. */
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

  spend(units: Iterable<Unit>): void {
    this.#count(units, 1);
  }

  refund(units: Iterable<Unit>): void {
    this.#count(units, -1);
  }

  #count(units: Iterable<Unit>, sign: number): void {
    for (const { text, culture } of units) {
      this.#left -= sign * text.length;
      this.characters.set(culture, (this.characters.get(culture) ?? 0) + sign * text.length);
    }
  }
}
