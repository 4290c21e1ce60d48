import { EventEmitter, once } from "node:events";
import { SettingsError } from "../../config/SettingsError.ts";
import { newKeysPerMinute } from "../../config/watchSettings.ts";
import type { Problem } from "../catalog/problem.ts";
import { describeFileError } from "../files/fileError.ts";
import { allCatalogs, type ProjectPlan, planProject } from "../operations/planProject.ts";
import type { Project } from "../operations/project.ts";
import { ignoreFile, ignoreKey } from "../operations/sightings/ignoredKeys.ts";
import { SightingResolver } from "../operations/sightings/resolveSightings.ts";
import type { Sighting } from "../sightings/sighting.ts";
import type { Translator } from "../translate/job.ts";
import { count } from "../wording/count.ts";
import { GitState } from "./GitState.ts";
import { Inbox } from "./Inbox.ts";
import { Journal } from "./Journal.ts";
import { OwnTexts } from "./OwnTexts.ts";
import { Overtaken, Pass, type PassResult } from "./Pass.ts";
import { RetryGate } from "./RetryGate.ts";
import { SaveGuard, Unsettled } from "./SaveGuard.ts";
import { Scheduler } from "./Scheduler.ts";
import { dueKeys, ServiceWait } from "./ServiceWait.ts";
import { Session, type SessionOptions } from "./Session.ts";
import { describeHeld, type Queued } from "./SightingQueue.ts";
import type { DaemonEvent, DaemonStatus, WaitingKey } from "./status.ts";
import { UnusedKeys } from "./UnusedKeys.ts";

/** `catalog`: a file that a catalog was or may be read from. `code`: source code, or a project file. */
export type ChangeKind = "settings" | "catalog" | "code";

export interface DaemonHooks {
  emit(event: DaemonEvent): void;
  /** New settings are about to take effect, unless this throws `SettingsError`. */
  onReload(session: Session): Promise<void>;
}

const firstRetryMs = 1_000;
const lastRetryMs = 60_000;
const gitPollMs = 500;
const mostListed = 100;
// By then the watcher has reported the daemon's own writes.
const ownWritesMs = 70;

/** Decides when to run a pass, and holds what lasts from one to the next. It is told of changes and sightings. */
export class Daemon {
  readonly inbox: Inbox;
  readonly journal: Journal;
  readonly #options: SessionOptions;
  readonly #hooks: DaemonHooks;
  readonly #signal: AbortSignal;
  readonly #scheduler = new Scheduler(
    () => this.#pass(),
    () => this.#passes.emit("progress"),
  );
  readonly #passes = new EventEmitter().setMaxListeners(0);
  readonly #gate = new RetryGate();
  readonly #guard = new SaveGuard();
  readonly #ownTexts = new OwnTexts();
  readonly #serviceWait: ServiceWait;
  readonly #unused: UnusedKeys;
  readonly #git: GitState;
  readonly #changes = new Set<ChangeKind>(["code"]);
  #session: Session;
  #lastPlan: ProjectPlan | undefined;
  /** A plan whose ledger is as on disk, for the next pass to start from. */
  #soundPlan: ProjectPlan | undefined;
  #lastWrites = "";
  #head: number | undefined;
  /** Replies have arrived that are not written yet, since the files changed meanwhile. */
  #isBehind = false;
  #hasTried = false;
  #hasStarted = false;
  #revision = 0;
  #retryMs = firstRetryMs;
  #retry: NodeJS.Timeout | undefined;
  #pause: string | undefined;

  /** `signal` stops the sending of texts. */
  constructor(session: Session, options: SessionOptions, signal: AbortSignal, hooks: DaemonHooks) {
    this.#hooks = hooks;
    this.#session = session;
    this.#options = options;
    this.#signal = signal;
    this.#git = new GitState(session.project.root);
    this.journal = new Journal(hooks.emit);
    this.#serviceWait = new ServiceWait(this.journal);
    this.#unused = new UnusedKeys(this.journal);
    this.inbox = new Inbox(session.project.root, this.journal, {
      keysPerMinute: () => newKeysPerMinute(this.project().settings.watch),
      onDue: (delayMs) => this.#scheduler.request(delayMs),
      onSettled: () => this.#passes.emit("progress"),
    });
  }

  get session(): Session {
    return this.#session;
  }

  /** The catalogs as the last pass read them. */
  get lastPlan(): ProjectPlan | undefined {
    return this.#lastPlan;
  }

  project(): Project {
    return this.#session.project;
  }

  translator(): Promise<Translator> {
    return this.#session.translator();
  }

  /** Grows whenever the catalogs may have changed. */
  revision(): number {
    return this.#revision;
  }

  status(): DaemonStatus {
    const { queue, isSorted } = this.inbox;
    const { counts, added, errors } = this.journal;
    const isWorking = !this.#scheduler.isIdle || !isSorted;
    const wait = this.#pause ? undefined : this.#causeOfWait();
    const waiting = wait ? this.#waitingKeys() : [];
    const activity = isWorking ? "working" : "idle";
    return {
      queue: queue.size,
      isWorking,
      state: this.#pause ? "paused" : wait ? "waiting" : activity,
      cause: this.#pause ?? wait,
      waiting: waiting.slice(0, mostListed),
      waitingCount: waiting.length,
      unused: this.#unused.keys,
      counts: { ...counts },
      added,
      held: queue.held().map(describeHeld),
      errors,
    };
  }

  /** Asks for a pass. */
  changed(kind: ChangeKind, delayMs = 0): void {
    this.#hasStarted = true;
    this.#changes.add(kind);
    this.#scheduler.request(delayMs);
    this.#passes.emit("changed");
  }

  /** Calls the listener whenever a file may have changed, even during a pass. Gives the way to stop that. */
  onActivity(listener: () => void): () => void {
    this.#passes.on("changed", listener).on("progress", listener);
    return () => this.#passes.off("changed", listener).off("progress", listener);
  }

  /** Whether the daemon has done what it can for this key just now. */
  hasFinishedWith(sighting: Sighting): boolean {
    if (this.#pause || this.inbox.resolver?.ignores(sighting)) return true;
    const item = this.inbox.queue.find(sighting);
    return item ? !isUnderWay(item) : this.#scheduler.isIdle;
  }

  /** Resolves when the files have been read for the first time, or could not be; or when the signal says so. */
  async whenRead(signal: AbortSignal): Promise<void> {
    await this.until(() => this.inbox.resolver !== undefined || this.#hasTried, signal);
  }

  /** Resolves when the keys are in the files, or held back, or have failed for now; or when the signal says so. */
  async whenDealtWith(sightings: readonly Sighting[], signal: AbortSignal): Promise<void> {
    const isOpen = (sighting: Sighting): boolean => {
      const item = this.inbox.queue.find(sighting);
      return item !== undefined && isUnderWay(item);
    };
    const isBusy = (): boolean => this.#lastWrites !== "" || this.#isBehind || this.inbox.changedDefaults().length > 0;
    await this.until(() => this.#pause !== undefined || (!sightings.some(isOpen) && !isBusy()), signal);
  }

  /** Adds a held key after all, with the text or catalog that it lacked. Throws the reason where it stays held. */
  async release(held: Sighting, given: Pick<Sighting, "text" | "catalog">): Promise<void> {
    const item = this.#held(held);
    const sighting = {
      ...item,
      text: given.text ?? item.text,
      catalog: given.catalog ?? item.catalog,
      catalogId: given.catalog ? undefined : item.catalogId,
      isTrusted: true,
      isReleased: true,
    };
    const [resolution] = this.inbox.resolver?.resolve([sighting]) ?? [];
    if (resolution?.kind === "held") throw new Error(resolution.message);
    this.inbox.queue.remove(item);
    this.inbox.take(sighting);
    this.inbox.flush();
    await this.whenDealtWith([sighting], AbortSignal.timeout(30_000));
    const after = this.inbox.queue.find(sighting);
    if (after?.hold) throw new Error(after.hold.message);
  }

  /** Never lists or adds this key again. */
  async ignore(held: Sighting): Promise<void> {
    const item = this.#held(held);
    await this.#addToIgnoreFile(item);
    this.inbox.queue.remove(item);
    this.inbox.save();
    this.changed("catalog");
  }

  /** Lets the write under way end. Unless the signal has stopped the daemon, it first deals with what has come in. */
  async close(): Promise<void> {
    await this.#scheduler.close();
    this.inbox.flush();
    const waiting = this.inbox.queue.waiting();
    for (const item of waiting) item.readyAt = 0;
    const hasWork =
      this.#changes.size > 0 || this.inbox.changedDefaults().length > 0 || waiting.some(({ isTried }) => !isTried);
    if (!this.#signal.aborted) this.#isBehind = false;
    if (this.#isBehind || (hasWork && this.#hasStarted && !this.#signal.aborted)) await this.#pass();
    this.#unused.close();
    clearTimeout(this.#retry);
    this.inbox.save();
    this.project().index.save();
    await this.#session.close();
  }

  /** Resolves when the condition holds, or the signal says so. It is tested whenever the daemon has got further. */
  async until(isMet: () => boolean, signal: AbortSignal): Promise<void> {
    while (!signal.aborted && !isMet()) await once(this.#passes, "progress", { signal }).catch(() => undefined);
  }

  #held(sighting: Sighting): Queued {
    const item = this.inbox.queue.find(sighting);
    if (!item?.hold) throw new Error("That key is not held back.");
    return item;
  }

  #causeOfWait(): string | undefined {
    const { stalledOn } = this.#serviceWait;
    if (stalledOn) return `Waiting for ${stalledOn} to answer.`;
    if (this.journal.counts.failed > 0) return "Waiting to try the failed texts again.";
    const isOverLimit = this.inbox.queue.waiting().some(({ pacing }) => pacing === "deferred");
    return isOverLimit ? 'Waiting for the next minute of "watch.newKeysPerMinute".' : undefined;
  }

  #waitingKeys(): WaitingKey[] {
    const plan = this.#serviceWait.plan ?? this.#lastPlan;
    const due = plan && this.#session.translates ? dueKeys(plan) : [];
    const notAdded = this.inbox.queue.waiting().filter(({ pacing }) => pacing !== "counted");
    return [
      ...due,
      ...notAdded.map(({ key, catalog, catalogId }) => ({ key, catalog: catalogId ?? catalog, cultures: [] })),
    ];
  }

  #addToIgnoreFile(sighting: Sighting): Promise<void> {
    return ignoreKey(this.project().root, sighting.key, this.inbox.resolver?.catalogOf(sighting) ?? sighting.catalog);
  }

  /** Earlier releases kept ignored keys in the cache folder, where they held for this daemon alone. */
  async #migrateIgnoredKeys(): Promise<void> {
    const { state } = this.inbox;
    if (state.ignored.length === 0) return;
    for (const sighting of state.ignored) await this.#addToIgnoreFile(sighting);
    const message = `Moved ${count(state.ignored.length, "ignored key")} to ${ignoreFile}. Commit it.`;
    this.journal.emit({ type: "note", message });
    state.ignored = [];
  }

  async #pass(): Promise<void> {
    let hasNewCode = false;
    try {
      this.#waitForGit();
      if (this.#changes.delete("settings")) await this.#reload();
      this.#changes.delete("catalog");
      hasNewCode = this.#changes.delete("code");
      if (hasNewCode) {
        this.#session.forgetContext();
        this.inbox.queue.reconsider();
        if (this.#session.scanner && this.#lastPlan) this.#unused.invalidate();
      }
      const { inbox, journal } = this;
      if (!inbox.resolver) {
        // The first pass may translate for minutes, and keys that are known must not fill the queue meanwhile.
        this.#soundPlan = await planProject(this.project(), { mayBeEmpty: true });
        inbox.setResolver(new SightingResolver(this.#soundPlan, await this.#session.context()));
        this.#passes.emit("progress");
      }
      await this.#migrateIgnoredKeys();
      const parts = {
        inbox,
        journal,
        gate: this.#gate,
        guard: this.#guard,
        git: this.#git,
        ownTexts: this.#ownTexts,
        serviceWait: this.#serviceWait,
        signal: this.#signal,
      };
      // Where saves come faster than the service answers, every pass that sends is overtaken, and would write nothing.
      const isCacheOnly = this.#isBehind;
      const pass = new Pass(this.#session, parts, { earlier: this.#soundPlan, hasNewCode, isCacheOnly });
      this.#soundPlan = undefined;
      this.#conclude(await pass.run());
      this.#isBehind = false;
      if (isCacheOnly) this.changed("catalog");
    } catch (error) {
      if (error instanceof Overtaken) this.#isBehind = true;
      else if (!(error instanceof Unsettled)) this.#isBehind = false;
      this.#lastWrites = "";
      if (hasNewCode) this.#changes.add("code");
      if (error instanceof Unsettled) this.changed("catalog", error.retryMs);
      else this.#fail(error);
    }
    this.inbox.save();
    this.#hasTried = true;
  }

  #waitForGit(): void {
    if (this.#git.head() !== this.#head) this.#ownTexts.forget();
    this.#head = this.#git.head();
    const operation = this.#git.longOperation();
    const pause = operation && `Paused until git's ${operation} ends.`;
    if (pause && pause !== this.#pause) this.journal.emit({ type: "note", message: pause });
    this.#pause = pause;
    if (pause) throw new Unsettled(gitPollMs);
    if (this.#git.isSwitching()) throw new Unsettled(50);
  }

  async #reload(): Promise<void> {
    try {
      const earlier = this.#session;
      const session = await Session.open(this.#options);
      await this.#hooks.onReload(session);
      this.#session = session;
      this.#changes.add("code");
      this.#soundPlan = undefined;
      this.#gate.open();
      this.journal.setProblems("settings", []);
      await earlier.close();
      this.journal.emit({ type: "note", message: "Read the settings again." });
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      const message = `${error.message} The earlier settings stay in force.`;
      this.journal.setProblems("settings", [{ severity: "error", code: "settings", message }]);
    }
  }

  #conclude({ plan, writes, added, problems, needsRetry }: PassResult): void {
    if (!this.#lastPlan && !this.#signal.aborted) this.journal.emit({ type: "note", message: describePlan(plan) });
    // So that the first save does not wait for the pipeline to load. A failure is reported when a text needs it.
    if (!this.#lastPlan && this.#session.translates) this.translator().catch(() => undefined);
    this.#lastPlan = plan;
    this.#soundPlan = problems.some(({ code }) => code === "unwritten") ? undefined : plan;
    this.#revision++;
    if (added.length > 0) this.#unused.invalidate(added.map(({ key }) => key));
    this.#unused.update(this.#session, plan);
    if (!this.#signal.aborted) this.journal.setProblems("pass", problems);
    this.journal.setProblems("failure", []);
    // The plan is now behind the files. A pass that wrote just what the last one did would do so for ever.
    this.#lastWrites = writes === this.#lastWrites ? "" : writes;
    if (this.#lastWrites) this.#scheduler.postpone(ownWritesMs);
    this.inbox.requestPass();
    if (needsRetry) this.#retryLater();
    else this.#retryMs = firstRetryMs;
  }

  #fail(error: unknown): void {
    const code = error instanceof SettingsError ? "settings" : "failure";
    const problem: Problem = { severity: "error", code, message: describeFileError(error) };
    this.journal.setProblems("failure", [problem]);
    for (const item of this.inbox.queue.waiting()) item.isTried = true;
    this.#retryLater();
  }

  #retryLater(): void {
    this.#retry ??= setTimeout(() => {
      this.#retry = undefined;
      this.#retryMs = Math.min(this.#retryMs * 2, lastRetryMs);
      this.#gate.open();
      this.inbox.queue.retry();
      this.#scheduler.request(0);
    }, this.#retryMs);
  }
}

function isUnderWay({ hold, isTried, pacing }: Queued): boolean {
  return !hold && !isTried && pacing !== "deferred";
}

function describePlan(plan: ProjectPlan): string {
  const all = allCatalogs(plan);
  if (all.length === 0) return "Watching. There are no culture files yet.";
  const cultures = [...new Set(all.flatMap(({ targetCultures }) => targetCultures))].join(", ");
  return `Watching ${count(all.length, "catalog")}${cultures && ` in ${cultures}`}.`;
}
