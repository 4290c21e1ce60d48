import { fillProject } from "../operations/fill/fillProject.ts";
import type { FillReport } from "../operations/fill/fillReport.ts";
import type { FoundTexts } from "../operations/fill/findTexts.ts";
import type { FillEvent } from "../operations/options.ts";
import {
  type DecisionResult,
  type EntryRequest,
  overtaken,
  refuseAbsent,
} from "../operations/review/applyDecisions.ts";
import { machineFault } from "../operations/review/decisions.ts";
import { dueOnlyIn } from "../operations/review/dueOnlyIn.ts";
import { type LocatedEntry, stampOf } from "../operations/review/locatedEntry.ts";
import { translateAgain } from "../operations/review/translateAgain.ts";
import { changesOf } from "./changesOf.ts";
import type { ReviewHost } from "./host.ts";
import type { BodyOf, Changes, Estimate, Pulse, ReplyOf } from "./protocol.ts";
import type { Workspace } from "./Workspace.ts";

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
      const { steps, entries } = await this.#admit(request);
      const { found, characters, warnings } = await translateAgain(entries, () => this.#host.translator(), {
        dryRun: true,
        signal,
      });
      const outcomes = [...found.values()];
      const reasons = [...steps, ...outcomes].flatMap((each) => ("reason" in each ? each.reason : []));
      return {
        texts: outcomes.filter(({ kind }) => kind !== "failed").length,
        reused: outcomes.filter(({ kind }) => kind === "done").length,
        characters: sum(characters.values()),
        providers: distinct(outcomes.flatMap((each) => (each.kind === "planned" ? each.provider : []))),
        failed: reasons.length,
        reasons: distinct([...warnings, ...reasons]),
      };
    });
  }

  /** The lock is not held while the service answers, so each entry is judged again when its text is written. */
  retranslate(request: BodyOf<"retranslate">): Promise<Changes> {
    return this.#alone(async (signal) => {
      const { steps, entries } = await this.#admit(request);
      const onProgress = (done: number, total: number): void => this.#show({ type: "progress", done, total });
      const finding = await translateAgain(entries, () => this.#host.translator(), { signal, onProgress });
      const requests = request.rows.map((ref, index) => {
        const step = steps[index] as DecisionResult | LocatedEntry;
        return "kind" in step ? step : requestFor(ref, step, finding, request.replacesPerson);
      });
      const applied = (await this.#workspace.apply(requests.filter((request) => "decide" in request))).values();
      const results = requests.map((request) =>
        "decide" in request ? (applied.next().value as DecisionResult) : request,
      );
      return changesOf(results, finding.warnings);
    });
  }

  /** For each row, its entry or why it is left alone. Nothing is paid for that could not be written. */
  async #admit({ rows, replacesPerson }: BodyOf<"retranslate">) {
    const snapshot = await this.#workspace.snapshot(true);
    const steps = rows.map((ref): DecisionResult | LocatedEntry => {
      const located = snapshot.find(ref.id);
      if (!located) return refuseAbsent(snapshot.plan, ref);
      if (stampOf(located.entry) !== ref.stamp) return overtaken;
      const reason = machineFault(located.entry, replacesPerson);
      return reason ? { kind: "refused", reason } : located;
    });
    return { steps, entries: steps.filter((step) => "entry" in step) };
  }

  async #fill({ culture, catalog }: BodyOf<"estimateFill">, dryRun: boolean, signal: AbortSignal): Promise<Estimate> {
    const project = await this.#host.project();
    const report = await fillProject(
      project,
      () => this.#host.translator(),
      { dryRun, signal, onEvent: dryRun ? undefined : (event) => this.#show(event) },
      async () => dueOnlyIn(await this.#workspace.plan(project), culture || undefined, catalog || undefined),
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

function requestFor(
  ref: Omit<EntryRequest, "decide">,
  { entry }: LocatedEntry,
  { found }: FoundTexts,
  mayReplace: boolean,
) {
  const outcome = found.get(entry);
  if (outcome?.kind !== "done") {
    return {
      kind: "refused",
      reason: outcome?.kind === "failed" ? outcome.reason : "It was not sent.",
    } as DecisionResult;
  }
  const decide: EntryRequest["decide"] = ({ entry: now }) => {
    const refusal = machineFault(now, mayReplace);
    if (refusal) return { refusal };
    // A person's text that the service agrees with stays a person's.
    const isSame =
      now.current?.text === outcome.text && (now.state === "human" || (now.state === "machine" && !now.isDue));
    return isSame ? undefined : { text: outcome.text, author: "machine" };
  };
  return { ...ref, decide };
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
