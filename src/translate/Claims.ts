/** The replies that its holder alone may pay for, until it releases them or dies. */
export interface Claim {
  holds(key: string): boolean;
  release(): Promise<void>;
}

/** Takes those of the keys that nobody holds. */
export type Claimer = (keys: readonly string[]) => Promise<Claim>;

/** Keeps two who need the same reply at the same time from both paying for it. */
export class Claims {
  readonly #held = new Set<ReadonlySet<string>>();
  readonly #amongMachines: Claimer | undefined;

  constructor(amongMachines: Claimer | undefined) {
    this.#amongMachines = amongMachines;
  }

  async take(keys: readonly string[]): Promise<Claim> {
    const rivals = [...this.#held];
    const mine = new Set(keys.filter((key) => !rivals.some((rival) => rival.has(key))));
    this.#held.add(mine);
    const shared = mine.size > 0 ? await this.#amongMachines?.([...mine]) : undefined;
    return {
      holds: (key) => mine.has(key) && (shared?.holds(key) ?? true),
      release: async () => {
        await shared?.release();
        this.#held.delete(mine);
      },
    };
  }
}
