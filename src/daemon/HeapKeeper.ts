import { PerformanceObserver } from "node:perf_hooks";
import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const restMs = 250;
// Both halves. A pass is no faster with more, and half again as slow with an eighth of it.
const youngBytes = 12 * 1024 * 1024;

/**
 * Keeps the daemon's heap small, at no cost to a pass. Left alone, V8 would hold four times what is alive, and then
 * collect it while somebody waits for a translation.
 */
export class HeapKeeper {
  #collect: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #observer: PerformanceObserver | undefined;
  #isResting = false;
  #alive = 0;
  #mayGrow = true;

  constructor() {
    // The first pass builds what lasts, in one go, and would take the young generation straight to its limit.
    this.#allowGrowth(false);
  }

  working(): void {
    this.#isResting = false;
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  resting(): void {
    this.#isResting = true;
    if (!this.#observer) {
      this.#observer = new PerformanceObserver(() => this.#limitYoung());
      this.#observer.observe({ type: "gc" });
    }
    this.collectSoon();
  }

  /** A flood of keys that are held back leaves garbage too, and starts no pass. */
  collectSoon(): void {
    if (this.#isResting) this.#timer ??= setTimeout(() => this.#collectGarbage(), restMs).unref();
  }

  /** V8 takes a limit only as it starts, but reads its growth factor each time. */
  #limitYoung(): void {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    this.#allowGrowth((young?.space_size ?? 0) < youngBytes);
  }

  #allowGrowth(mayGrow: boolean): void {
    if (mayGrow !== this.#mayGrow) setFlagsFromString(`--semi-space-growth-factor=${mayGrow ? 2 : 1}`);
    this.#mayGrow = mayGrow;
  }

  #collectGarbage(): void {
    this.#timer = undefined;
    if (getHeapStatistics().used_heap_size < 1.25 * this.#alive) return;
    if (!this.#collect) {
      setFlagsFromString("--expose-gc");
      this.#collect = runInNewContext("globalThis.gc");
    }
    this.#collect?.();
    this.#alive = getHeapStatistics().used_heap_size;
  }
}
