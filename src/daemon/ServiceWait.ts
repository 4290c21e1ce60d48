import { keyName } from "../catalog/key.ts";
import type { ProjectPlan } from "../operations/planProject.ts";
import { isDue } from "../plan/entry.ts";
import type { Journal } from "./Journal.ts";
import type { WaitingKey } from "./status.ts";

const patienceMs = 3_000;

/** Notices a service that has stopped answering, long before its request times out. */
export class ServiceWait {
  readonly #journal: Journal;
  #provider = "the translation service";
  #plan: ProjectPlan | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isStalled = false;
  #isAnnounced = false;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /** The service's name, where it has not answered for a while. */
  get stalledOn(): string | undefined {
    return this.#isStalled ? this.#provider : undefined;
  }

  /** The plan whose texts are being translated. */
  get plan(): ProjectPlan | undefined {
    return this.#plan;
  }

  async during<Result>(plan: ProjectPlan | undefined, translate: () => Promise<Result>): Promise<Result> {
    const startedAt = performance.now();
    this.#plan = plan;
    this.#timer = setTimeout(() => this.#stall(), patienceMs);
    try {
      return await translate();
    } finally {
      clearTimeout(this.#timer);
      // A service that is merely slow is mentioned once, until it answers promptly again.
      if (performance.now() - startedAt < patienceMs) this.#isAnnounced = false;
      this.#isStalled = false;
      this.#timer = undefined;
      this.#plan = undefined;
    }
  }

  sendingTo(provider: string): void {
    this.#provider = provider;
  }

  answered(): void {
    this.#isStalled = false;
    this.#timer?.refresh();
  }

  #stall(): void {
    this.#isStalled = true;
    if (!this.#isAnnounced) this.#journal.emit({ type: "note", message: `Waiting for ${this.#provider} to answer.` });
    this.#isAnnounced = true;
  }
}

/** The keys that lack a text in some culture. */
export function dueKeys({ catalogs }: ProjectPlan): WaitingKey[] {
  return catalogs.flatMap(({ catalog, cultures }) => {
    const culturesByKey = new Map<string, string[]>();
    for (const { culture, entries } of cultures) {
      for (const { source } of entries.requiredWhere(isDue)) {
        culturesByKey.set(keyName(source.key), [...(culturesByKey.get(keyName(source.key)) ?? []), culture]);
      }
    }
    return [...culturesByKey].map(([key, cultures]) => ({ key, catalog: catalog.id, cultures }));
  });
}
