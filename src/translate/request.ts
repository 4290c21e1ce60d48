import { ProviderError } from "../../providers/ProviderError.ts";
import type { Provider } from "../../providers/provider.ts";
import type { Unit } from "./unit.ts";

/** Units of one group. */
export type Batch = readonly Unit[];

const defaultTimeout = 15_000;
/** A request in flight is paid for, so after a stop it gets a moment to come back. */
const grace = 1000;

/** Makes one request, and returns exactly one reply for each unit, or the error. */
export async function request(
  provider: Provider,
  batch: Batch,
  stop: AbortSignal,
): Promise<readonly string[] | ProviderError> {
  const [first] = batch;
  if (!first) return [];
  const { timeout = defaultTimeout } = provider.limits;
  const controller = new AbortController();
  const late = new ProviderError("timeout", `no answer from ${provider.destination} in ${timeout / 1000} seconds`);
  let timer = setTimeout(() => controller.abort(late), timeout);
  const hurry = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(late), grace);
  };
  stop.addEventListener("abort", hurry);
  try {
    const { pair, markup, context } = first;
    const texts = batch.map(({ text }) => text);
    const replies = await provider.translate({ texts, ...pair, markup, context, signal: controller.signal });
    if (replies.length === texts.length) return replies;
    // Nothing tells which reply is missing, and a guess would put texts on other keys.
    return new ProviderError("rejected", `${replies.length} replies came for ${texts.length} texts`);
  } catch (error) {
    if (controller.signal.aborted) return late;
    if (error instanceof ProviderError) return error;
    return new ProviderError("refused", error instanceof Error ? error.message : String(error));
  } finally {
    clearTimeout(timer);
    stop.removeEventListener("abort", hurry);
  }
}
