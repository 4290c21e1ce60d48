/** A request within a window. Until it must have reached the service, its `arrival` is infinite. */
export interface Slot {
  arrival: number;
  weight: number;
}

/** At most so much, of requests or of characters, in any span of time. */
export class Window {
  readonly #limit: number;
  readonly #span: number;
  #slots: Slot[] = [];

  constructor(limit: number, span: number) {
    this.#limit = limit;
    this.#span = span;
  }

  /** Milliseconds until this weight may fit. One that is over the limit by itself fits an empty window. */
  wait(weight: number, now: number): number {
    this.#slots = this.#slots.filter((slot) => slot.weight > 0 && slot.arrival + this.#span >= now);
    let total = weight;
    let oldest = Number.POSITIVE_INFINITY;
    for (const slot of this.#slots) {
      total += slot.weight;
      oldest = Math.min(oldest, slot.arrival);
    }
    return total <= this.#limit || this.#slots.length === 0 ? 0 : oldest + this.#span + 1 - now;
  }

  take(weight: number): Slot {
    const slot = { arrival: Number.POSITIVE_INFINITY, weight };
    if (Number.isFinite(this.#limit)) this.#slots.push(slot);
    return slot;
  }
}
