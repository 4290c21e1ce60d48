import { basename } from "node:path";
import { type ProjectPlan, planProject } from "../sync/planProject.ts";
import { applyDecisions, type Verdict, type Wish } from "../sync/review/applyDecisions.ts";
import { underLock } from "../sync/underLock.ts";
import type { ReviewHost } from "./host.ts";
import { Snapshot } from "./Snapshot.ts";

/** The project as the page last read it, and the way to write to it. A write never relies on that reading. */
export class Workspace {
  /** How many requests wait for the project's lock. */
  waiting = 0;
  readonly #host: ReviewHost;
  #changes = 0;
  #read: { readonly revision: number; readonly snapshot: Promise<Snapshot> } | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(host: ReviewHost) {
    this.#host = host;
  }

  get revision(): number {
    return this.#changes + (this.#host.daemon?.revision() ?? 0);
  }

  async plan(): Promise<ProjectPlan> {
    return this.#host.plan?.() ?? planProject(await this.#host.project());
  }

  snapshot(reread = false): Promise<Snapshot> {
    if (this.#read?.revision === this.revision && !reread) return this.#read.snapshot;
    const read = { revision: this.revision, snapshot: this.#take(this.revision) };
    this.#read = read;
    read.snapshot.catch(() => {
      if (this.#read === read) this.#read = undefined;
    });
    return read.snapshot;
  }

  markChanged(): void {
    this.#changes++;
  }

  /** Writes take their turns in the order they came, which the lock alone does not promise. */
  apply(wishes: readonly Wish[]): Promise<Verdict[]> {
    const verdicts = this.#turn.then(() => this.#apply(wishes));
    this.#turn = verdicts.catch(() => undefined);
    return verdicts;
  }

  async #apply(wishes: readonly Wish[]): Promise<Verdict[]> {
    if (wishes.length === 0) return [];
    const { root } = await this.#host.project();
    let waits = 0;
    const setWaits = (count: number): void => {
      this.waiting += count - waits;
      waits = count;
    };
    try {
      return await underLock(
        root,
        () => setWaits(1),
        async () => {
          setWaits(0);
          return applyDecisions(await this.plan(), wishes);
        },
      );
    } finally {
      setWaits(0);
      this.markChanged();
    }
  }

  async #take(revision: number): Promise<Snapshot> {
    return new Snapshot(basename((await this.#host.project()).root), revision, await this.plan());
  }
}
