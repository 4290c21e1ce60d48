import { hash } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import { describeFollowed } from "../operations/fill/describeFollowed.ts";
import { fillProject } from "../operations/fill/fillProject.ts";
import type { AddedKey, FillReport } from "../operations/fill/fillReport.ts";
import type { FillEvent, FillOptions } from "../operations/options.ts";
import { type ProjectPlan, planProject } from "../operations/planProject.ts";
import type { KeyUsage } from "../operations/scan/keyUsage.ts";
import { type AddedSightings, addSightings, pluralDoubts } from "../operations/sightings/addSightings.ts";
import { pluralGroups, sharesOneText } from "../operations/sightings/pluralDefaults.ts";
import { type EntriesByCatalog, isNew } from "../operations/sightings/resolution.ts";
import { SightingResolver } from "../operations/sightings/resolveSightings.ts";
import { isDue } from "../plan/entry.ts";
import type { Sighting } from "../sightings/sighting.ts";
import type { Translator } from "../translate/job.ts";
import { deletedKeys } from "./deletedKeys.ts";
import type { GitState } from "./GitState.ts";
import type { Inbox } from "./Inbox.ts";
import type { Journal } from "./Journal.ts";
import type { OwnTexts } from "./OwnTexts.ts";
import type { RetryGate } from "./RetryGate.ts";
import { type SaveGuard, Unsettled } from "./SaveGuard.ts";
import type { ServiceWait } from "./ServiceWait.ts";
import type { Session } from "./Session.ts";
import type { Queued } from "./SightingQueue.ts";
import type { KeyChange, WrittenText } from "./status.ts";

/** What lasts from one pass to the next. */
export interface PassParts {
  readonly inbox: Inbox;
  readonly journal: Journal;
  readonly gate: RetryGate;
  readonly guard: SaveGuard;
  readonly git: GitState;
  readonly ownTexts: OwnTexts;
  readonly serviceWait: ServiceWait;
  readonly signal: AbortSignal;
}

export interface PassOptions {
  /** The plan of the last pass, where that left its ledger saved. */
  readonly earlier: ProjectPlan | undefined;
  readonly hasNewCode: boolean;
  /** Send nothing, and write the replies that have arrived. */
  readonly isCacheOnly: boolean;
}

export interface PassResult {
  readonly plan: ProjectPlan;
  /** A digest of what was written. Empty where nothing was. */
  readonly writes: string;
  readonly added: readonly AddedKey[];
  readonly problems: readonly Problem[];
  readonly needsRetry: boolean;
}

/** The files changed while a service answered. Its replies are in the cache, and none has been written. */
export class Overtaken extends Unsettled {}

/** One round of the daemon's work: add the keys that wait, fill, and tidy up. It throws `Unsettled` to be run again later. */
export class Pass {
  readonly #session: Session;
  readonly #parts: PassParts;
  readonly #options: PassOptions;
  #plan: ProjectPlan | undefined;
  #stamp = "";

  constructor(session: Session, parts: PassParts, options: PassOptions) {
    this.#plan = options.earlier;
    this.#session = session;
    this.#parts = parts;
    this.#options = options;
  }

  async run(): Promise<PassResult> {
    const { inbox, journal, ownTexts } = this.#parts;
    const context = await this.#session.context();
    if (this.#options.hasNewCode) await this.#scan();
    await this.#followDefaults();
    const due = inbox.takeDue();

    let added: readonly AddedKey[] = [];
    let extra: EntriesByCatalog | undefined;
    let report: FillReport | undefined;
    let texts: WrittenText[] = [];
    try {
      if (due.length > 0) {
        const result = await this.#add(due);
        extra = result.extra;
        added = result.added.filter(({ file }) => file !== undefined);
      }
      if (this.#session.translates) report = await this.#fill(extra);
      else await this.#makePlan();
      texts = writtenTexts(this.#plan as ProjectPlan, report);
      added = [...added, ...addedWithoutSource(extra, texts)];
    } finally {
      journal.recordChanges(added, texts);
    }
    const plan = this.#plan as ProjectPlan;
    ownTexts.record(texts);
    this.#noteFollowed(report);
    const takenBack = await this.#takeBack(plan);

    if (!this.#options.isCacheOnly) for (const item of due) item.isTried = !item.hold;
    inbox.setResolver(new SightingResolver(plan, context, extra));
    // That no file matches is no news to a daemon, which is there to create them.
    const problems = (report?.problems ?? plan.problems).filter(({ code }) => code !== "no-files");
    const failures = problems.filter(({ code }) => code === "untranslated" || code === "unwritten");
    journal.counts.failed = failures.length;
    const writes = [...added, ...(report?.texts ?? []), ...takenBack];
    return {
      plan,
      writes: writes.length > 0 ? hash("sha256", JSON.stringify(writes)) : "",
      added,
      problems,
      needsRetry: failures.length > 0 || inbox.queue.held().some(({ hold }) => hold?.reason === "unwritable"),
    };
  }

  async #scan(): Promise<void> {
    const { project, scanner } = this.#session;
    if (!scanner) return;
    const { inbox, journal } = this.#parts;
    const { missingSightings } = await import("../operations/scan/missingSightings.ts");
    const { defaultsInCode } = await import("../operations/sightings/followDefaults.ts");
    const code = await this.#session.scanCode();
    const [plan, context] = [await this.#makePlan(), await this.#session.context()];
    inbox.setResolver(new SightingResolver(plan, context));
    const problems = [...code.problems];
    const missing = await missingSightings(project, plan, code, context, problems);
    journal.setProblems("scan", problems);
    inbox.keepScanned(missing, defaultsInCode(plan, code, context));
    for (const sighting of missing) inbox.take(sighting);
  }

  async #followDefaults(): Promise<void> {
    const { inbox, journal } = this.#parts;
    const sightings = inbox.changedDefaults();
    if (sightings.length === 0) return;
    const { followDefaults } = await import("../operations/sightings/followDefaults.ts");
    const [plan, context] = [await this.#makePlan(), await this.#session.context()];
    const { followed, problems } = await followDefaults(plan, sightings, context, () => this.#defaultsInCode(plan));
    inbox.forgetDefaults(sightings);
    journal.addProblems(problems);
    const changes = followed.map(
      ({ catalog, key }): KeyChange => ({ catalog, key: keyName(key), kind: "source-updated", cultures: [] }),
    );
    if (changes.length > 0) journal.emit({ type: "changed", changes });
  }

  async #defaultsInCode(plan: ProjectPlan): Promise<Sighting[]> {
    const { defaultsInCode } = await import("../operations/sightings/followDefaults.ts");
    return defaultsInCode(plan, await this.#session.scanCode(), await this.#session.context());
  }

  async #add(due: readonly Queued[]): Promise<AddedSightings<Queued>> {
    const { inbox, journal, ownTexts } = this.#parts;
    await this.#correctPluralTexts(due);
    const result = await addSightings(this.#session.project, due, {
      ...this.#fillOptions(),
      context: await this.#session.context(),
      makePlan: () => this.#makePlan(),
      isFillNext: this.#session.translates,
      isPaced: true,
      isTypedIn: ({ isReleased }) => isReleased === true,
    });
    inbox.settle(result.resolutions);
    journal.addProblems(pluralDoubts(result.resolutions));
    const scanned = result.resolutions
      .filter(isNew)
      .filter(({ sighting }) => sighting.catalogId && !sighting.isReleased)
      .map(({ catalog, key, text }) => ({ catalog, key: keyName(key), text }));
    if (this.#session.scanner) ownTexts.recordScanned(scanned, this.#plan as ProjectPlan);
    return result;
  }

  /** For a form with no default of its own, i18next reports that of the present count. The code has the right one. */
  async #correctPluralTexts(due: readonly Queued[]): Promise<void> {
    const reported = due.filter(({ isTrusted, isTried }) => !isTrusted && !isTried);
    const doubted = pluralGroups(reported).filter(sharesOneText).flat();
    if (doubted.length === 0) return;
    const inCode = await this.#defaultsInCode(await this.#makePlan());
    for (const form of doubted) {
      const catalog = this.#parts.inbox.resolver?.catalogOf(form);
      const use = inCode.find(({ key, catalogId }) => key === form.key && catalogId === catalog);
      if (use) form.text = use.text;
    }
  }

  #fill(extra: EntriesByCatalog | undefined): Promise<FillReport> {
    let plans = 0;
    const makePlan = async (): Promise<ProjectPlan> => {
      // A fill changes its plan's ledger before it waits for the lock.
      if (plans++ > 0) this.#plan = undefined;
      const plan = await this.#makePlan(extra);
      this.#parts.journal.expectRestored(deletedKeys(plan));
      return plan;
    };
    return fillProject(this.#session.project, () => this.#translator(), this.#fillOptions(), makePlan);
  }

  #noteFollowed(report: FillReport | undefined): void {
    const { journal, guard, ownTexts } = this.#parts;
    const followed = report?.followed ?? [];
    for (const message of describeFollowed(followed)) journal.emit({ type: "note", message });
    for (const { fromCatalog } of followed) guard.expectLosses(fromCatalog);
    ownTexts.follow(followed);
  }

  async #takeBack(plan: ProjectPlan): Promise<KeyChange[]> {
    const { ownTexts, guard, journal } = this.#parts;
    const { project } = this.#session;
    let unused: KeyUsage["unused"] = [];
    if (this.#options.hasNewCode && ownTexts.hasFreshKeys()) {
      const { keyUsage } = await import("../operations/scan/keyUsage.ts");
      const code = await this.#session.scanCode();
      // A file that is being typed may not parse, and its keys are then not gone.
      if (!code.problems.some(({ line }) => line !== undefined)) ({ unused } = await keyUsage(project, plan, code));
    }
    const changes = await ownTexts.takeBack(project.root, plan, unused);
    for (const { catalog } of changes) guard.expectLosses(catalog);
    if (changes.length > 0) journal.emit({ type: "changed", changes });
    return changes;
  }

  async #makePlan(extra?: EntriesByCatalog): Promise<ProjectPlan> {
    const { project, translates, options } = this.#session;
    const filling = translates ? options : undefined;
    const plan = await planProject(project, { extra, mayBeEmpty: true, earlier: this.#plan, filling });
    if (this.#parts.git.isBusy()) throw new Unsettled(0);
    this.#parts.guard.check(plan);
    this.#plan = plan;
    this.#stamp = this.#stampSources();
    return plan;
  }

  /** Replies are cached as they arrive, so a pass that is given up after them has paid for nothing twice. */
  async #translator(): Promise<Translator> {
    const translator = await this.#session.translator();
    const { gate, git, serviceWait, signal } = this.#parts;
    return {
      close: () => translator.close(),
      translate: async (jobs, options) => {
        const dryRun = this.#options.isCacheOnly;
        const result = await serviceWait.during(this.#plan, () =>
          gate.translate(translator, jobs, { ...options, dryRun }),
        );
        const hasMoved = this.#stamp !== this.#stampSources() || git.isBusy();
        if (hasMoved && !signal.aborted) throw new Overtaken(0);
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
      if (!cultures.some(({ entries }) => entries.some(isDue))) return [];
      const source = catalog.locate(catalog.sourceCulture);
      return catalog.paths.map((file) => (file === source ? stat(file)?.mtimeMs : !stat(file)?.size));
    });
    return [this.#parts.git.head(), ...stamps].join();
  }

  #fillOptions(): FillOptions {
    const { journal, serviceWait, signal } = this.#parts;
    const onEvent = (event: FillEvent): void => {
      if (event.type === "waiting") journal.emit(event);
      else if (event.type === "progress") serviceWait.answered();
      else if (event.type === "provider") {
        serviceWait.sendingTo(event.name);
        journal.announceProvider(event.name, event.destination);
      }
    };
    return { signal, onEvent };
  }
}

function writtenTexts({ catalogs }: ProjectPlan, report: FillReport | undefined): WrittenText[] {
  if (!report?.texts.length) return [];
  const catalogOfFile = new Map<string, string>();
  for (const { catalog } of catalogs) {
    for (const culture of catalog.targetCultures) catalogOfFile.set(catalog.locate(culture), catalog.id);
  }
  // A text that followed its key has a line of its own, and may be a person's.
  return report.texts
    .filter(({ from }) => from !== "moved")
    .map(({ file, culture, key, text }) => ({
      catalog: catalogOfFile.get(file) ?? file,
      culture,
      key,
      text,
    }));
}

/** A key of a catalog with no source file has been added once a culture has it. */
function addedWithoutSource(extra: EntriesByCatalog | undefined, texts: readonly WrittenText[]): AddedKey[] {
  if (!extra?.size) return [];
  const written = new Set(texts.map(({ catalog, key }) => `${catalog}\n${key}`));
  return [...extra].flatMap(([catalog, entries]) =>
    entries
      .map(({ key, text }) => ({ catalog, key: keyName(key), text }))
      .filter(({ key }) => written.has(`${catalog}\n${key}`)),
  );
}
