interface Claim {
  readonly ids: ReadonlyMap<string, unknown>;
  readonly released: Promise<void>;
}

/** Makes a call wait for another that is paying for the same texts, after which it finds them in the cache. */
export class Claims {
  readonly #held = new Set<Claim>();

  /** Runs `work` once nobody else holds any of the ids, or the signal is aborted. */
  async holding(ids: Claim["ids"], signal: AbortSignal | undefined, work: () => Promise<void>): Promise<void> {
    for (let rival = this.#rival(ids); rival && !signal?.aborted; rival = this.#rival(ids)) {
      await releaseOf(rival, signal);
    }
    let release = (): void => {};
    const claim = { ids, released: new Promise<void>((resolve) => (release = resolve)) };
    this.#held.add(claim);
    try {
      await work();
    } finally {
      this.#held.delete(claim);
      release();
    }
  }

  #rival(ids: Claim["ids"]): Claim | undefined {
    return [...this.#held].find((claim) => [...ids.keys()].some((id) => claim.ids.has(id)));
  }
}

function releaseOf({ released }: Claim, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      signal?.removeEventListener("abort", finish);
      resolve();
    };
    signal?.addEventListener("abort", finish);
    released.then(finish);
  });
}
