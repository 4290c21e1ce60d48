import { allCatalogs, type ProjectPlan } from "../operations/planProject.ts";

/** Thrown to give up a pass before it writes, because the files are in the middle of a change. */
export class Unsettled extends Error {
  readonly retryMs: number;

  constructor(retryMs: number) {
    super("the files are changing");
    this.retryMs = retryMs;
  }
}

const graceMs = 1_500;
// Nothing is written to a file that cannot be read, so this wait only spares the user an error that mends itself.
const brokenGraceMs = 250;

type Size = number | "unusable";

/**
 * Many editors save by emptying a file, or moving it away, and then writing it. In between it looks like a culture
 * that needs filling, and to replace it then would send the editor's text into a file that no longer has a name.
 */
export class SaveGuard {
  /** Entries by catalog and culture, in the last plan that was believed. */
  #sizes: ReadonlyMap<string, Size> | undefined;
  readonly #shrunk = new Set<string>();
  #doubt: { readonly what: string; readonly since: number } | undefined;

  /** The daemon itself has removed entries from this catalog. */
  expectLosses(catalogId: string): void {
    this.#shrunk.add(catalogId);
  }

  /** Throws `Unsettled` where a file looks half saved, and has not stayed so. */
  check(plan: ProjectPlan): void {
    const sizes = new Map(this.#sizes);
    let what = "";
    let waitMs = 0;
    for (const catalog of allCatalogs(plan)) {
      for (const culture of [catalog.sourceCulture, ...catalog.targetCultures]) {
        const entries = catalog.cultures.get(culture);
        const id = `${catalog.id}\n${culture}`;
        const before = sizes.get(id);
        if (!entries && before === undefined) continue;
        const size = entries === "unusable" ? entries : (entries?.length ?? 0);
        const isExpected = !this.#sizes || (this.#shrunk.has(catalog.id) && typeof size === "number" && size > 0);
        const ms = isExpected ? 0 : graceFor(before, size, culture === catalog.sourceCulture);
        if (ms > 0) what += `${id}\n${size}\n`;
        waitMs = Math.max(waitMs, ms);
        sizes.set(id, size);
      }
    }
    if (what) {
      if (this.#doubt?.what !== what) this.#doubt = { what, since: performance.now() };
      const left = this.#doubt.since + waitMs - performance.now();
      if (left > 0) throw new Unsettled(left);
    }
    this.#doubt = undefined;
    this.#shrunk.clear();
    this.#sizes = sizes;
  }
}

/** A line-based file that is cut short can still be read, so any loss in a target counts. */
function graceFor(before: Size | undefined, size: Size, isSource: boolean): number {
  if (size === before) return 0;
  if (size === "unusable") return brokenGraceMs;
  if (typeof before !== "number") return size === 0 ? graceMs : 0;
  return size * (isSource ? 2 : 1) < before ? graceMs : 0;
}
