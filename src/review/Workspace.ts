import { basename } from "node:path";
import { type ProjectPlan, planProject } from "../operations/planProject.ts";
import type { Project } from "../operations/project.ts";
import { applyDecisions, type DecisionResult, type EntryRequest } from "../operations/review/applyDecisions.ts";
import { entryFinder } from "../operations/review/locatedEntry.ts";
import { underLock } from "../operations/underLock.ts";
import type { ReviewHost } from "./host.ts";
import { Snapshot } from "./Snapshot.ts";

/** The project as the page last read it, and the way to write to it. A write looks at the stores again first. */
export class Workspace {
  /** A write waits for the project's lock. */
  isWaiting = false;
  readonly #host: ReviewHost;
  /** Writes go in the order they came, which the lock alone does not promise. */
  readonly #writeInTurn = turns();
  /** Plans share a ledger, which a write changes. */
  readonly #planInTurn = turns();
  #changes = 0;
  #read: { readonly revision: number; readonly snapshot: Promise<Snapshot> } | undefined;
  #earlier: { readonly project: Project; readonly plan: ProjectPlan } | undefined;

  constructor(host: ReviewHost) {
    this.#host = host;
  }

  get revision(): number {
    return this.#changes + (this.#host.daemon?.revision() ?? 0);
  }

  /** Without `earlier`, the plan and its ledger are the caller's to change. */
  plan(project: Project, earlier?: ProjectPlan): Promise<ProjectPlan> {
    return planProject(project, { earlier, mayBeEmpty: this.#host.daemon !== undefined });
  }

  snapshot(reread = false): Promise<Snapshot> {
    const { revision } = this;
    if (this.#read?.revision === revision && !reread) return this.#read.snapshot;
    const snapshot = this.#planInTurn(async () => {
      const project = await this.#host.project();
      return new Snapshot(basename(project.root), revision, await this.#replan(project));
    });
    this.#read = { revision, snapshot };
    snapshot.catch(() => {
      if (this.#read?.snapshot === snapshot) this.#read = undefined;
    });
    return snapshot;
  }

  markChanged(): void {
    this.#changes++;
  }

  async apply(requests: readonly EntryRequest[]): Promise<DecisionResult[]> {
    if (requests.length === 0) return [];
    return this.#writeInTurn(async () => {
      const project = await this.#host.project();
      const onWait = (): void => {
        this.isWaiting = true;
      };
      try {
        return await underLock(project.root, onWait, () => this.#planInTurn(() => this.#write(project, requests)));
      } finally {
        this.isWaiting = false;
        this.markChanged();
      }
    });
  }

  async #write(project: Project, requests: readonly EntryRequest[]): Promise<DecisionResult[]> {
    const plan = await this.#replan(project);
    this.#earlier = undefined;
    const results = await applyDecisions(plan, requests);
    // After a refusal, the ledger may hold changes that could not be saved.
    if (results.some((result) => "reason" in result)) return results;
    const find = entryFinder(plan.catalogs);
    const touched = new Set(requests.map(({ id }) => find(id)?.catalog));
    const catalogs = plan.catalogs.filter(({ catalog }) => !touched.has(catalog));
    this.#earlier = { project, plan: { ...plan, catalogs } };
    return results;
  }

  async #replan(project: Project): Promise<ProjectPlan> {
    const plan = await this.plan(project, this.#earlier?.project === project ? this.#earlier.plan : undefined);
    this.#earlier = { project, plan };
    return plan;
  }
}

/** Gives a function that runs one piece of work at a time. */
function turns(): <Result>(work: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}
