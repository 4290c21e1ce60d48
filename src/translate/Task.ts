import { type Prepared, prepare } from "../messages/prepare.ts";
import type { Segment } from "../messages/segment.ts";
import type { Link } from "./chain.ts";
import type { Job, Outcome } from "./job.ts";

/** A job on its way through the chain. It keeps each segment that is verified, so only the others are asked again. */
export class Task {
  readonly job: Job;
  outcome: Outcome | undefined;
  /** A provider that is not worth another try with this job. */
  skips: Link | undefined;
  readonly #onEnd: () => void;
  #prepared: Prepared | undefined;
  #translated: (Segment | undefined)[] = [];
  #from: "service" | "cache" | "copy" = "copy";
  #reasons: Map<Link, string> | undefined;

  constructor(job: Job, onEnd: () => void) {
    this.job = job;
    this.#onEnd = onEnd;
    this.#prepared = prepare(job.text, job.rules);
    if (this.#prepared.segments.length > 0) return;
    const fault = this.assemble();
    if (fault) this.fail(fault);
  }

  /** The segments that still need a translation, by index. */
  open(): [number, Segment][] {
    return [...(this.#prepared?.segments.entries() ?? [])].filter(([index]) => !this.#translated[index]);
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
    this.#onEnd();
    return outcome;
  }
}
