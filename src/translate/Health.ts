import type { ProviderError } from "../../providers/ProviderError.ts";

/** One batch's tries so far. */
export interface Tries {
  readonly count: number;
  readonly elapsed: number;
  /** The batch is half of one that failed. */
  readonly isHalf: boolean;
  readonly isSingle: boolean;
}

/** `divide` halves the batch, or gives up on a single text. */
export type Verdict = { readonly retryIn: number } | "divide" | { readonly setAside: string };

const longestWait = 120_000;
/** Failures in a row after which the service is at fault, and not some text. */
const maxStrikes = 12;

/** Judges a provider's failures during one call. */
export class Health {
  #hasAnswered = false;
  #strikes = 0;

  get hasAnswered(): boolean {
    return this.#hasAnswered;
  }

  answered(): void {
    this.#hasAnswered = true;
    this.#strikes = 0;
  }

  judge({ failure, message, details: { retryAfter = 0 } }: ProviderError, tries: Tries): Verdict {
    const setAside = { setAside: message };
    if (failure === "refused") return setAside;
    if (retryAfter > longestWait) {
      return { setAside: `${message}, and it asks for a wait of ${Math.ceil(retryAfter / 60_000)} minutes` };
    }
    // Rejections of large batches prove nothing: the service may only want smaller ones.
    if (failure !== "rejected" || tries.isSingle) this.#strikes += failure === "timeout" ? maxStrikes / 2 : 1;
    if (!this.#isSpent(failure, tries)) return { retryIn: Math.max(retryAfter, backoff(tries.count)) };
    if (failure === "unreachable" || failure === "busy" || this.#strikes >= maxStrikes) return setAside;
    return "divide";
  }

  #isSpent(failure: ProviderError["failure"], { count, elapsed, isHalf }: Tries): boolean {
    if (failure === "rejected") return true;
    // While other requests get through, this one's turn will come.
    if (failure === "busy") return (count >= 7 && this.#strikes >= 7) || elapsed > 2.5 * longestWait;
    // Without a network, a run must end in seconds.
    if (failure === "unreachable" && !this.#hasAnswered) return count >= 3 || (count >= 2 && elapsed > 5000);
    return count >= (isHalf ? 2 : 5) || (failure === "timeout" && count >= 2 && elapsed > 25_000);
  }
}

function backoff(tries: number): number {
  return Math.min(8000, 125 * 2 ** tries) * (0.75 + Math.random() / 2);
}
