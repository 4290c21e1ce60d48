/** The replies that its holder alone may pay for, until it releases them or dies. */
export interface Claim {
  holds(key: string): boolean;
  release(): Promise<void>;
}

/** Takes those of the keys that nobody holds. */
export type Claimer = (keys: readonly string[]) => Promise<Claim>;

/** Keeps two who need the same reply at the same time from both paying for it. */
export class Claims {
  readonly #held = new Set<string>();
  readonly #amongMachines: Claimer | undefined;

  constructor(amongMachines: Claimer | undefined) {
    this.#amongMachines = amongMachines;
  }

  async take(keys: readonly string[]): Promise<Claim> {
    const mine = new Set(keys.filter((key) => !this.#held.has(key)));
    for (const key of mine) this.#held.add(key);
    const shared = mine.size > 0 ? await this.#amongMachines?.([...mine]) : undefined;
    return {
      holds: (key) => mine.has(key) && (shared?.holds(key) ?? true),
      release: async () => {
        await shared?.release();
        for (const key of mine) this.#held.delete(key);
      },
    };
  }
}
