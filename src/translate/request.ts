import { ProviderError } from "../../providers/ProviderError.ts";
import type { ProviderRequest } from "../../providers/provider.ts";
import { messageOf } from "../wording/messageOf.ts";
import type { Query } from "./query.ts";

/** One for each query, and `undefined` where a reply was cut short before it. */
export type Replies = readonly (string | undefined)[];

export const defaultTimeout = 15_000;

/** Makes one request for queries with the same `batchId`, and returns at least one reply, or the error. */
export async function request(
  batch: readonly Query[],
  cancel: AbortSignal,
  timeout: number = defaultTimeout,
): Promise<Replies | ProviderError> {
  const [first] = batch;
  if (!first) return [];
  const { provider } = first.pair;
  const controller = new AbortController();
  const late = new ProviderError("timeout", `no answer from ${provider.destination} in ${timeout / 1000} seconds`);
  const abort = (): void => controller.abort(late);
  const timer = setTimeout(abort, timeout);
  cancel.addEventListener("abort", abort);
  try {
    const replies = await untilAborted(
      provider.translate(requestOf(first, batch, controller.signal)),
      controller.signal,
    );
    const count = replies.filter((reply) => reply !== undefined).length;
    if (replies.length === batch.length && count > 0) return replies;
    // Nothing tells which reply is missing, and a guess would put texts on other keys.
    return new ProviderError("rejected", `${count} replies came for ${batch.length} texts`);
  } catch (error) {
    if (controller.signal.aborted) return late;
    if (error instanceof ProviderError) return error;
    return new ProviderError("refused", messageOf(error));
  } finally {
    clearTimeout(timer);
    cancel.removeEventListener("abort", abort);
  }
}

/** A user's own provider may ignore its signal. */
export function untilAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", () => reject(signal.reason), { once: true });
    work.then(resolve, reject);
  });
}

function requestOf({ pair, markup, context }: Query, batch: readonly Query[], signal: AbortSignal): ProviderRequest {
  const { source, target, provider, description, instructions } = pair;
  const terms = new Map(batch.flatMap((query) => query.terms ?? []).map((term) => [term.source, term]));
  return {
    texts: batch.map(({ text }) => text),
    source,
    target,
    markup,
    context,
    signal,
    ...(provider.takesNotes && { description, instructions, notes: batch.map(({ note }) => note?.()) }),
    ...(terms.size > 0 && { glossary: [...terms.values()] }),
  };
}
