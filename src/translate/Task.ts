import type { PluralForm } from "../catalog/plural.ts";
import { type Prepared, prepare } from "../messages/prepare.ts";
import { hasWords, isWords, type Segment } from "../messages/segment.ts";
import type { Link } from "./chain.ts";
import type { Glossary } from "./glossary/Glossary.ts";
import { type MaskedTerms, maskTerms } from "./glossary/maskTerms.ts";
import type { Job, Outcome } from "./job.ts";

/** A segment that still needs a translation. */
export interface OpenSegment {
  readonly index: number;
  readonly segment: Segment;
  readonly form: PluralForm | undefined;
  readonly terms: MaskedTerms | undefined;
}

/** A job on its way through the chain. It keeps each segment that is verified, so only the others are asked again. */
export class Task {
  readonly job: Job;
  outcome: Outcome | undefined;
  /** A provider that is not worth another try with this job. */
  skips: Link | undefined;
  readonly #onEnd: () => void;
  #prepared: Prepared | undefined;
  #segments: readonly OpenSegment[];
  #translated: (Segment | undefined)[] = [];
  #from: "service" | "cache" | "copy" = "copy";
  #reasons: Map<Link, string> | undefined;

  constructor(job: Job, glossary: Glossary, onEnd: () => void) {
    this.job = job;
    this.#onEnd = onEnd;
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

  open(): OpenSegment[] {
    return this.#segments.filter(({ index }) => !this.#translated[index]);
  }

  /** Without a placeholder or a term, a text is the same in every mask style. */
  get needsMasks(): boolean {
    return this.open().some(({ segment, terms }) => terms || !segment.every(isWords));
  }

  accept(index: number, segment: Segment, from: "service" | "cache"): void {
    this.#translated[index] = segment;
    if (this.#from !== "service") this.#from = from;
  }

  /** Ends the task where every segment is in. A fault of the whole cannot be traced to one, so all are opened again. */
  assemble(): string | undefined {
    const translated = this.#translated.filter((segment) => segment !== undefined);
    if (translated.length !== this.#prepared?.segments.length) return undefined;
    const result = this.#prepared.assemble(translated);
    this.#translated = [];
    if ("fault" in result) return result.fault;
    this.end({ kind: "done", text: result.text, from: this.#from });
    return undefined;
  }

  /** Keeps the last thing that went wrong with each provider. */
  blame(link: Link, reason: string): void {
    this.#reasons ??= new Map();
    this.#reasons.set(link, reason);
  }

  fail(reason: string): Outcome {
    return this.end({ kind: "failed", reason });
  }

  /** The outcome once no provider is left to try. */
  conclude(): Outcome {
    if (this.outcome) return this.outcome;
    const reasons = [...new Set(this.#reasons?.values())].join("; ");
    return this.fail(reasons || `no provider is set for ${this.job.rules.targetCulture}`);
  }

  end(outcome: Outcome): Outcome {
    this.outcome = outcome;
    this.#prepared = undefined;
    this.#segments = [];
    this.#onEnd();
    return outcome;
  }
}
