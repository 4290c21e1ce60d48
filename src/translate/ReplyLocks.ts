/** The right to pay for some replies, by their keys in the cache. It lasts until it is released or its holder dies. */
export interface ReplyLock {
  holds(key: string): boolean;
  release(): Promise<void>;
}

/** Locks those of the keys that nobody holds. It does not wait for the others. */
export type TryLock = (keys: readonly string[]) => Promise<ReplyLock>;

/** Keeps two runs that need the same reply at the same time from both paying for it. */
export class ReplyLocks {
  readonly #held = new Set<ReadonlySet<string>>();
  readonly #acrossMachines: TryLock | undefined;

  constructor(acrossMachines?: TryLock) {
    this.#acrossMachines = acrossMachines;
  }

  async tryLock(keys: readonly string[]): Promise<ReplyLock> {
    const others = [...this.#held];
    const free = new Set(keys.filter((key) => !others.some((other) => other.has(key))));
    this.#held.add(free);
    const shared = free.size > 0 ? await this.#acrossMachines?.([...free]) : undefined;
    return {
      holds: (key) => free.has(key) && (shared?.holds(key) ?? true),
      release: async () => {
        await shared?.release();
        this.#held.delete(free);
      },
    };
  }
}
