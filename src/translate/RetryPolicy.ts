import type { ProviderError } from "../../providers/ProviderError.ts";

/** One batch's tries so far. */
interface Tries {
  readonly count: number;
  readonly elapsed: number;
  /** The batch is half of one that failed. */
  readonly isHalf: boolean;
  readonly isSingle: boolean;
}

/** `split` halves the batch, or gives up on a single text. */
type Decision = { readonly retryIn: number } | "split" | { readonly setAside: string };

const longestWait = 120_000;
/** Failures in a row after which the service is at fault, and not some text. */
const maxStrikes = 12;

/** Decides what follows a provider's failures during one run: a retry, a smaller batch, or setting it aside. */
export class RetryPolicy {
  #hasAnswered = false;
  #strikes = 0;

  get hasAnswered(): boolean {
    return this.#hasAnswered;
  }

  recordAnswer(): void {
    this.#hasAnswered = true;
    this.#strikes = 0;
  }

  decide({ failure, message, details: { retryAfter = 0, textsPerMinute } }: ProviderError, tries: Tries): Decision {
    const setAside = { setAside: message };
    if (failure === "refused") return setAside;
    // Its limit was kept and is passed all the same, so others share it. More 429s could get the address banned.
    if (textsPerMinute !== undefined && tries.count >= 2) return setAside;
    if (retryAfter > longestWait) {
      return { setAside: `${message}, and it asks for a wait of ${Math.ceil(retryAfter / 60_000)} minutes` };
    }
    // Rejections of large batches prove nothing: the service may only want smaller ones.
    if (failure !== "rejected" || tries.isSingle) this.#strikes += failure === "timeout" ? maxStrikes / 2 : 1;
    if (!this.#isOutOfTries(failure, tries)) return { retryIn: Math.max(retryAfter, backoff(tries.count)) };
    if (failure === "unreachable" || failure === "busy" || this.#strikes >= maxStrikes) return setAside;
    return "split";
  }

  #isOutOfTries(failure: ProviderError["failure"], { count, elapsed, isHalf }: Tries): boolean {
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
