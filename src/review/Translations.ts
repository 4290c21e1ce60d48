import { fillProject } from "../operations/fill/fillProject.ts";
import type { FillReport } from "../operations/fill/fillReport.ts";
import { type FoundTexts, machineText } from "../operations/fill/findTexts.ts";
import type { FillEvent } from "../operations/options.ts";
import { projectOf } from "../operations/project.ts";
import {
  type DecisionResult,
  type EntryRequest,
  overtaken,
  refuseAbsent,
} from "../operations/review/applyDecisions.ts";
import { formsToTranslate, machineFault } from "../operations/review/decisions.ts";
import { dueOnlyIn } from "../operations/review/dueOnlyIn.ts";
import { type LocatedEntry, stampOfAll } from "../operations/review/locatedEntry.ts";
import { translateAgain } from "../operations/review/translateAgain.ts";
import type { TranslateOptions } from "../translate/job.ts";
import { changesOf } from "./changesOf.ts";
import type { ReviewHost } from "./host.ts";
import type { BodyOf, Changes, Estimate, Pulse, ReplyOf } from "./protocol.ts";
import type { Workspace } from "./Workspace.ts";

/** The forms of a row that go to a service, or why the row is left alone. */
type Admitted = readonly LocatedEntry[] | DecisionResult;

const mostReasons = 5;

/** The page's requests that involve a service. One runs at a time, so that it has one progress and one way to stop. */
export class Translations {
  progress: Pulse["progress"];
  isWaiting = false;
  readonly #host: ReviewHost;
  readonly #workspace: Workspace;
  #running: AbortController | undefined;

  constructor(host: ReviewHost, workspace: Workspace) {
    this.#host = host;
    this.#workspace = workspace;
  }

  /** What has been translated is still written. */
  stop(): void {
    this.#running?.abort();
  }

  estimateFill(scope: BodyOf<"estimateFill">): Promise<Estimate> {
    return this.#alone((signal) => this.#fill(scope, true, signal));
  }

  fill(agreed: BodyOf<"fill">): Promise<ReplyOf<"fill">> {
    return this.#alone(async (signal) => {
      const estimate = await this.#fill(agreed, true, signal);
      if (estimate.characters > agreed.characters) return { ...estimate, isDone: false };
      const done = await this.#fill(agreed, false, signal).finally(() => this.#workspace.markChanged());
      return { ...done, isDone: true };
    });
  }

  estimateRetranslate(request: BodyOf<"retranslate">): Promise<Estimate> {
    return this.#alone(async (signal) => {
      const steps = await this.#admit(request);
      const { found, characters, warnings } = await this.#translate(steps, { dryRun: true, signal });
      const rows = steps.map((step) => ("kind" in step ? [step] : step.flatMap(({ entry }) => found.get(entry) ?? [])));
      const reasons = rows.flatMap((outcomes) => outcomes.find((each) => "reason" in each)?.reason ?? []);
      return {
        texts: rows.length - reasons.length,
        reused: rows.filter((outcomes) => outcomes.every(({ kind }) => kind === "done")).length,
        characters: sum(characters.values()),
        providers: distinct([...found.values()].flatMap((each) => (each.kind === "planned" ? each.provider : []))),
        failed: reasons.length,
        reasons: distinct([...warnings, ...reasons]),
      };
    });
  }

  /** The lock is not held while the service answers, so each entry is judged again when its text is written. */
  retranslate(request: BodyOf<"retranslate">): Promise<Changes> {
    return this.#alone(async (signal) => {
      const steps = await this.#admit(request);
      const onProgress = (done: number, total: number): void => this.#show({ type: "progress", done, total });
      const { found, warnings } = await this.#translate(steps, { signal, onProgress });
      const results = new Map<string, DecisionResult>();
      const requests: EntryRequest[] = [];
      for (const [index, ref] of request.rows.entries()) {
        const step = steps[index] as Admitted;
        if ("kind" in step) results.set(ref.id, step);
        else requests.push({ ...ref, decide: machineTexts(step, found, request.replacesPerson) });
      }
      const applied = await this.#workspace.apply(requests);
      for (const [index, { id }] of requests.entries()) results.set(id, applied.results[index] as DecisionResult);
      return { ...changesOf(results), warnings, undo: applied.undo };
    });
  }

  /** Nothing is paid for that could not be written. */
  async #admit({ rows, replacesPerson }: BodyOf<"retranslate">): Promise<Admitted[]> {
    const snapshot = await this.#workspace.snapshot(true);
    return rows.map((ref) => {
      const forms = snapshot.find(ref.id);
      if (forms.length === 0) return refuseAbsent(snapshot.plan, ref);
      if (stampOfAll(forms) !== ref.stamp) return overtaken;
      const open = formsToTranslate(forms, replacesPerson);
      return "refusal" in open ? { kind: "refused", reason: open.refusal } : open;
    });
  }

  async #translate(steps: readonly Admitted[], options: TranslateOptions): Promise<FoundTexts> {
    const entries = steps.flatMap((step) => ("kind" in step ? [] : step));
    const { settings } = await this.#host.project();
    return translateAgain(entries, () => this.#host.translator(), settings, options);
  }

  async #fill(
    { culture, catalog, isNew }: BodyOf<"estimateFill">,
    dryRun: boolean,
    signal: AbortSignal,
  ): Promise<Estimate> {
    const known = await this.#host.project();
    const project = isNew ? projectOf(known.root, known.settings, [culture]) : known;
    const report = await fillProject(
      project,
      () => this.#host.translator(),
      { dryRun, signal, onEvent: dryRun ? undefined : (event) => this.#show(event) },
      async () =>
        dueOnlyIn(
          await this.#workspace.plan(project, { filling: { provider: this.#host.provider } }),
          culture || undefined,
          catalog || undefined,
        ),
    );
    return estimateOf(report);
  }

  #show(event: FillEvent): void {
    this.isWaiting = event.type === "waiting";
    if (event.type === "progress") this.progress = { done: event.done, total: event.total };
  }

  async #alone<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.#running) throw new Error("A translation is under way. Wait for it, or stop it.");
    this.#running = new AbortController();
    try {
      return await work(this.#running.signal);
    } finally {
      await this.#host.releaseTranslator?.().catch(() => undefined);
      this.#running = this.progress = undefined;
      this.isWaiting = false;
    }
  }
}

/** Writes what was found for the forms that were sent. One that failed stops the rest of its plural. */
function machineTexts(
  sent: readonly LocatedEntry[],
  found: FoundTexts["found"],
  mayReplace: boolean,
): EntryRequest["decide"] {
  return ({ entry: now }) => {
    const asked = sent.find(({ entry }) => entry.id === now.id);
    if (!asked) return undefined;
    const outcome = found.get(asked.entry);
    if (outcome?.kind !== "done") return { refusal: outcome?.kind === "failed" ? outcome.reason : "It was not sent." };
    const refusal = machineFault(now, mayReplace);
    if (refusal) return { refusal };
    // A person's text that the service agrees with stays a person's.
    const isSame =
      now.current?.text === outcome.text && (now.state === "human" || (now.state === "machine" && !now.isDue));
    return isSame ? undefined : machineText(outcome);
  };
}

function estimateOf({ cultures, planned, problems }: FillReport): Estimate {
  const own = problems.filter(({ code }) => ["provider", "unwritten", "untranslated"].includes(code));
  const textless = problems.filter(({ code }) => code === "no-text").length;
  return {
    texts: sum(cultures.map(({ translated, reused }) => translated + reused)),
    reused: sum(cultures.map(({ reused }) => reused)),
    characters: sum(cultures.map(({ characters }) => characters)),
    providers: distinct(planned.map(({ provider }) => provider)),
    failed: sum(cultures.map(({ failed }) => failed)) - textless,
    reasons: distinct(own.map(({ code, file, message }) => (code === "unwritten" ? `${file}: ${message}` : message))),
  };
}

function sum(numbers: Iterable<number>): number {
  return [...numbers].reduce((total, each) => total + each, 0);
}

function distinct(lines: readonly string[]): string[] {
  return [...new Set(lines)].slice(0, mostReasons);
}
