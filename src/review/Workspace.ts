import { type PlanOptions, type ProjectPlan, planProject } from "../operations/planProject.ts";
import type { Project } from "../operations/project.ts";
import type { DecisionResult, EntryRequest } from "../operations/review/applyDecisions.ts";
import { entryFinder } from "../operations/review/locatedEntry.ts";
import { applyUndoably, undo } from "../operations/review/undo.ts";
import { underLock } from "../operations/underLock.ts";
import type { ReviewHost } from "./host.ts";
import { Snapshot } from "./Snapshot.ts";
import { UndoLog } from "./UndoLog.ts";

/** The project as the page last read it, and the way to write to it. A write looks at the stores again first. */
export class Workspace {
  /** A write waits for the project's lock. */
  isWaiting = false;
  readonly #host: ReviewHost;
  /** Writes go in the order they came, which the lock alone does not promise. */
  readonly #writeInTurn = turns();
  /** Plans share a ledger, which a write changes. */
  readonly #planInTurn = turns();
  /** It starts from the clock, so that a page that outlives a run takes no later revision for the one it shows. */
  #changes = Date.now();
  #read: { readonly revision: number; readonly snapshot: Promise<Snapshot> } | undefined;
  #earlier: { readonly project: Project; readonly plan: ProjectPlan } | undefined;
  #latest: Snapshot | undefined;

  constructor(host: ReviewHost) {
    this.#host = host;
  }

  get revision(): number {
    return this.#changes + (this.#host.daemon?.revision() ?? 0);
  }

  /** Without `earlier`, the plan and its ledger are the caller's to change. */
  plan(project: Project, options: Pick<PlanOptions, "earlier" | "filling"> = {}): Promise<ProjectPlan> {
    return planProject(project, { ...options, mayBeEmpty: this.#host.daemon !== undefined });
  }

  snapshot(reread = false): Promise<Snapshot> {
    const { revision } = this;
    if (this.#read?.revision === revision && !reread) return this.#read.snapshot;
    const snapshot = this.#planInTurn(async () => {
      const project = await this.#host.project();
      const plan = await this.#replan(project);
      if (this.#latest?.isCurrent(project, plan)) this.#latest.revision = revision;
      else this.#latest = new Snapshot(project, revision, plan, this.#latest?.findings);
      return this.#latest;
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

  /** Carries out decisions. `undo` names the step that takes them back. */
  async apply(requests: readonly EntryRequest[]): Promise<{ results: DecisionResult[]; undo?: string }> {
    if (requests.length === 0) return { results: [] };
    return this.#write(async (project) => {
      const plan = await this.#replan(project);
      this.#earlier = undefined;
      const { results, step } = await applyUndoably(project.root, plan, requests);
      // After a refusal, the ledger may hold changes that could not be saved.
      if (!results.some((result) => "reason" in result)) {
        const find = entryFinder(plan.catalogs);
        const touched = new Set(requests.map(({ id }) => find(id)[0]?.catalog));
        const catalogs = plan.catalogs.filter(({ catalog }) => !touched.has(catalog));
        this.#earlier = { project, plan: { ...plan, catalogs } };
      }
      return { results, undo: step && new UndoLog(project.root).add(step) };
    });
  }

  /** Takes a step back, or the part of it that has these rows. Gives the results by row, if the step is known. */
  undo(stepId: string, rows?: readonly string[]): Promise<Map<string, DecisionResult> | undefined> {
    return this.#write(async (project) => {
      this.#earlier = undefined;
      const log = new UndoLog(project.root);
      const step = log.get(stepId);
      if (!step) return undefined;
      const { results, rest } = await undo(project.root, () => this.plan(project), step, rows);
      log.replace(stepId, rest);
      return results;
    });
  }

  #write<Result>(work: (project: Project) => Promise<Result>): Promise<Result> {
    return this.#writeInTurn(async () => {
      const project = await this.#host.project();
      const onWait = (): void => {
        this.isWaiting = true;
      };
      try {
        return await underLock(project.root, onWait, () => this.#planInTurn(() => work(project)));
      } finally {
        this.isWaiting = false;
        this.markChanged();
      }
    });
  }

  async #replan(project: Project): Promise<ProjectPlan> {
    const plan = await this.plan(project, {
      earlier: this.#earlier?.project === project ? this.#earlier.plan : undefined,
    });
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
