import type { Job, Outcome, TranslateOptions, TranslateResult, Translator } from "../translate/job.ts";

/** Keeps texts that failed from the service until it is time to retry. Otherwise every save would wait on them again. */
export class RetryGate {
  readonly #failed = new Map<string, Outcome>();
  readonly #warnings = new Set<string>();

  open(): void {
    this.#failed.clear();
    this.#warnings.clear();
  }

  async translate(translator: Translator, jobs: readonly Job[], options?: TranslateOptions): Promise<TranslateResult> {
    const earlier = jobs.map((job) => (this.#failed.size > 0 ? this.#failed.get(idOf(job)) : undefined));
    const fresh = jobs.filter((_, index) => !earlier[index]);
    const result = await translator.translate(fresh, options);
    let next = 0;
    const outcomes = jobs.map((job, index) => {
      const outcome = earlier[index] ?? (result.outcomes[next++] as Outcome);
      if (outcome.kind === "failed") this.#failed.set(idOf(job), outcome);
      return outcome;
    });
    for (const warning of result.warnings) this.#warnings.add(warning);
    return { ...result, outcomes, warnings: [...this.#warnings] };
  }
}

function idOf({ rules, key, text }: Job): string {
  return `${rules.targetCulture}\n${key}\n${text}`;
}
