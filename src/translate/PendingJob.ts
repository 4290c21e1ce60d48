import type { PluralForm } from "../catalog/plural.ts";
import { type Prepared, prepare } from "../messages/prepare.ts";
import { hasWords, isWords, type Segment } from "../messages/segment.ts";
import type { ConfiguredProvider } from "./ConfiguredProvider.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import { type MaskedTerms, maskTerms } from "./glossary/maskTerms.ts";
import type { Job, Outcome } from "./job.ts";
import { visibleLength } from "./maxLength.ts";
import type { Run } from "./Run.ts";

/** One segment of a job's text: a line, or a branch of a plural. */
export interface SourceSegment {
  readonly index: number;
  readonly segment: Segment;
  readonly form: PluralForm | undefined;
  readonly terms: MaskedTerms | undefined;
}

type Done = Extract<Outcome, { kind: "done" }>;

/** A job while it is being translated. It keeps each segment that is verified, so only the others are asked again. */
export class PendingJob {
  readonly job: Job;
  outcome: Outcome | undefined;
  /** A provider that is not worth another try with this job. */
  skipped: ConfiguredProvider | undefined;
  readonly #run: Run;
  readonly #prepared: Prepared;
  readonly #segments: readonly SourceSegment[];
  #translated: (Segment | undefined)[] = [];
  #from: "service" | "cache" | "copy" = "copy";
  #provider: string | undefined;
  #tooLong: Done | undefined;
  #failures: Map<ConfiguredProvider, string> | undefined;

  constructor(job: Job, glossary: Glossary, run: Run) {
    this.job = job;
    this.#run = run;
    this.#prepared = prepare(job.text, job.rules);
    const { segments, forms } = this.#prepared;
    const hasTerms = glossary.mayApply(job.text, job.rules);
    this.#segments = segments.map((segment, index) => {
      const terms = hasTerms ? maskTerms(segment, glossary, job.rules.targetCulture) : undefined;
      const form = forms?.[index];
      // A term that stands alone needs no service, unless a count inflects it.
      if (terms && !form && !hasWords(terms.segment)) this.#translated[index] = terms.resolve(terms.segment);
      return { index, segment, form, terms };
    });
    const fault = this.assemble();
    if (fault) this.fail(fault);
  }

  untranslatedSegments(): SourceSegment[] {
    return this.#segments.filter(({ index }) => !this.#translated[index]);
  }

  /** Without a placeholder or a term, a text is the same in every mask style. */
  get needsMasks(): boolean {
    return this.untranslatedSegments().some(({ segment, terms }) => terms || !segment.every(isWords));
  }

  accept(index: number, translation: Segment, from: "service" | "cache", provider: string): void {
    this.#provider = provider;
    this.#translated[index] = translation;
    if (this.#from !== "service") this.#from = from;
  }

  /** Takes back a segment that was accepted, and opens the job again if it had ended with it. */
  retract(index: number): void {
    if (this.outcome && this.outcome.kind !== "done") return;
    if (this.outcome) this.#run.countEndedJobs(-1);
    this.outcome = undefined;
    this.#tooLong = undefined;
    this.#translated[index] = undefined;
  }

  /**
   * Once every segment is translated, puts the text together and ends the job. If the whole text has a fault, that is
   * returned and all the segments are untranslated again, since nothing tells which of them caused it.
   * With `mayAskAgain`, a text that is over its length limit is such a fault, the first time.
   */
  assemble({ mayAskAgain = false, isNewReply = false } = {}): string | undefined {
    const translated = this.#translated.filter((segment) => segment !== undefined);
    if (translated.length !== this.#prepared.segments.length) return undefined;
    const result = this.#prepared.assemble(translated);
    if ("fault" in result) {
      this.#translated = [];
      return result.fault;
    }
    const done: Done = { kind: "done", text: result.text, from: this.#from, provider: this.#provider };
    const { maxLength, rules } = this.job;
    const earlier = this.#tooLong;
    if (maxLength === undefined || visibleLength(done.text, rules) <= maxLength) this.end(done);
    else if (earlier && (isNewReply || earlier.text !== done.text)) {
      this.end(earlier.text.length < done.text.length ? { ...earlier, from: done.from } : done);
    } else if (!mayAskAgain) this.end(done);
    else {
      this.#tooLong = done;
      this.#translated = [];
      return `it is over the limit of ${maxLength} characters`;
    }
    return undefined;
  }

  /** The translation that was over the length limit, while a shorter one is asked for. */
  get tooLong(): string | undefined {
    return this.#tooLong?.text;
  }

  /** A text that is only too long is better than none, or than a lesser provider's. It is written, with a doubt. */
  acceptIfOnlyTooLong(): void {
    if (!this.outcome && this.#tooLong) this.end(this.#tooLong);
  }

  /** Keeps the last thing that went wrong with each provider, for the report. */
  noteFailure(provider: ConfiguredProvider, reason: string): void {
    this.#failures ??= new Map();
    this.#failures.set(provider, reason);
  }

  /** Leaves the job to the next provider. */
  skip(provider: ConfiguredProvider, reason: string): void {
    this.noteFailure(provider, reason);
    this.skipped = provider;
  }

  fail(reason: string): Outcome {
    return this.end(this.#tooLong ?? { kind: "failed", reason });
  }

  /** The outcome once no provider is left to try. */
  finalOutcome(): Outcome {
    if (this.outcome) return this.outcome;
    const reasons = [...new Set(this.#failures?.values())].join("; ");
    return this.fail(reasons || `no provider is set for ${this.job.rules.targetCulture}`);
  }

  end(outcome: Outcome): Outcome {
    this.outcome = outcome;
    this.#run.countEndedJobs(1);
    return outcome;
  }
}
