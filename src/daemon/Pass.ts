import { hash } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import { fillProject } from "../operations/fill/fillProject.ts";
import type { AddedKey, FillReport } from "../operations/fill/fillReport.ts";
import type { FillEvent, FillOptions } from "../operations/options.ts";
import { type ProjectPlan, planProject } from "../operations/planProject.ts";
import { addSightings } from "../operations/sightings/addSightings.ts";
import type { EntriesByCatalog } from "../operations/sightings/resolution.ts";
import { SightingResolver } from "../operations/sightings/resolveSightings.ts";
import type { Translator } from "../translate/job.ts";
import type { GitState } from "./GitState.ts";
import type { Inbox } from "./Inbox.ts";
import type { Journal } from "./Journal.ts";
import type { RetryGate } from "./RetryGate.ts";
import { type SaveGuard, Unsettled } from "./SaveGuard.ts";
import type { Session } from "./Session.ts";

/** What lasts from one pass to the next. */
export interface PassParts {
  readonly inbox: Inbox;
  readonly journal: Journal;
  readonly gate: RetryGate;
  readonly guard: SaveGuard;
  readonly git: GitState;
  readonly signal: AbortSignal;
}

export interface PassResult {
  readonly plan: ProjectPlan;
  /** A digest of what was written. Empty where nothing was. */
  readonly writes: string;
  readonly problems: readonly Problem[];
  readonly needsRetry: boolean;
}

/** One round of the daemon's work: add the keys that wait, then fill. It throws `Unsettled` to be run again later. */
export class Pass {
  readonly #session: Session;
  readonly #parts: PassParts;
  #plan: ProjectPlan | undefined;
  #stamp = "";

  /** `earlier` is the plan of the last pass, where that left its ledger saved. */
  constructor(session: Session, parts: PassParts, earlier: ProjectPlan | undefined) {
    this.#plan = earlier;
    this.#session = session;
    this.#parts = parts;
  }

  async run(hasNewCode: boolean): Promise<PassResult> {
    const { inbox, journal, signal } = this.#parts;
    const { project, translates } = this.#session;
    const context = await this.#session.context();
    const options = { signal, onEvent: (event: FillEvent): void => this.#tell(event) };
    if (hasNewCode) await this.#scan();
    const now = performance.now();
    const due = inbox.queue.waiting().filter(({ readyAt }) => readyAt <= now);

    let added: readonly AddedKey[] = [];
    let extra: EntriesByCatalog | undefined;
    let report: FillReport | undefined;
    try {
      if (due.length > 0) {
        const makePlan = (): Promise<ProjectPlan> => this.#makePlan();
        const result = await addSightings(project, due, { ...options, context, makePlan, isFillNext: translates });
        inbox.settle(result.resolutions);
        extra = result.extra;
        added = result.added.filter(({ file }) => file !== undefined);
      }
      if (translates) report = await this.#fill(extra, options);
      else await this.#makePlan();
      added = [...added, ...addedWithoutSource(this.#plan, extra, report)];
    } finally {
      journal.recordChanges(this.#plan, added, report?.texts ?? []);
    }

    const plan = this.#plan as ProjectPlan;
    for (const item of due) item.isTried = !item.hold;
    inbox.setResolver(new SightingResolver(plan, context));
    // That no file matches is no news to a daemon, which is there to create them.
    const problems = (report?.problems ?? plan.problems).filter(({ code }) => code !== "no-files");
    const failures = problems.filter(({ code }) => code === "untranslated" || code === "unwritten");
    journal.counts.failed = failures.length;
    const writes = [...added, ...(report?.texts ?? [])];
    return {
      plan,
      writes: writes.length > 0 ? hash("sha256", JSON.stringify(writes)) : "",
      problems,
      needsRetry: failures.length > 0 || inbox.queue.held().some(({ hold }) => hold?.reason === "unwritable"),
    };
  }

  async #scan(): Promise<void> {
    const { project, scanner } = this.#session;
    if (!scanner) return;
    const { inbox, journal } = this.#parts;
    const { missingSightings } = await import("../operations/scan/missingSightings.ts");
    const code = await scanner.scan();
    journal.setProblems("scan", code.problems);
    const [plan, context] = [await this.#makePlan(), await this.#session.context()];
    inbox.setResolver(new SightingResolver(plan, context));
    const missing = await missingSightings(project, plan, code, context);
    inbox.queue.keepScanned(missing);
    for (const sighting of missing) inbox.take(sighting);
  }

  #fill(extra: EntriesByCatalog | undefined, options: FillOptions): Promise<FillReport> {
    let plans = 0;
    const makePlan = (): Promise<ProjectPlan> => {
      // A fill changes its plan's ledger before it waits for the lock.
      if (plans++ > 0) this.#plan = undefined;
      return this.#makePlan(extra);
    };
    return fillProject(this.#session.project, () => this.#translator(), options, makePlan);
  }

  async #makePlan(extra?: EntriesByCatalog): Promise<ProjectPlan> {
    const plan = await planProject(this.#session.project, { extra, mayBeEmpty: true, earlier: this.#plan });
    if (this.#parts.git.isBusy()) throw new Unsettled(0);
    this.#parts.guard.check(plan);
    this.#plan = plan;
    this.#stamp = this.#stampSources();
    return plan;
  }

  /** Replies are cached as they arrive, so a pass that is given up after them has paid for nothing twice. */
  async #translator(): Promise<Translator> {
    const translator = await this.#session.translator();
    const { gate, git, signal } = this.#parts;
    return {
      close: () => translator.close(),
      translate: async (jobs, options) => {
        const result = await gate.translate(translator, jobs, options);
        const hasMoved = this.#stamp !== this.#stampSources() || git.isBusy();
        if (hasMoved && !signal.aborted) throw new Unsettled(0);
        return result;
      },
    };
  }

  /** Changes where a write would no longer go by the files that were planned: the branch, a source, or an emptied target. */
  #stampSources(): string {
    const stat = (file: string): { size: number; mtimeMs: number } | undefined => {
      try {
        return statSync(join(this.#session.project.root, file));
      } catch {
        return undefined;
      }
    };
    const stamps = (this.#plan?.catalogs ?? []).flatMap(({ catalog, cultures }) => {
      if (!cultures.some(({ entries }) => [...entries.values()].some(({ isDue }) => isDue))) return [];
      const source = catalog.locate(catalog.sourceCulture);
      return catalog.paths.map((file) => (file === source ? stat(file)?.mtimeMs : !stat(file)?.size));
    });
    return [this.#parts.git.head(), ...stamps].join();
  }

  #tell(event: FillEvent): void {
    const { journal } = this.#parts;
    if (event.type === "provider") journal.announceProvider(event.name, event.destination);
    else if (event.type === "waiting") journal.emit(event);
  }
}

/** A key of a catalog with no source file has been added once a culture has it. */
function addedWithoutSource(
  plan: ProjectPlan | undefined,
  extra: EntriesByCatalog | undefined,
  report: FillReport | undefined,
): AddedKey[] {
  if (!extra?.size) return [];
  const written = new Set(report?.texts.map(({ file, key }) => `${file}\n${key}`));
  return (plan?.catalogs ?? []).flatMap(({ catalog }) =>
    (extra.get(catalog.id) ?? [])
      .map(({ key, text }) => ({ catalog: catalog.id, key: keyName(key), text }))
      .filter(({ key }) => catalog.targetCultures.some((culture) => written.has(`${catalog.locate(culture)}\n${key}`))),
  );
}
