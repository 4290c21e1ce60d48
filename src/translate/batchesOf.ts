import type { Limits } from "../../providers/provider.ts";
import { groupBy } from "../catalog/groupBy.ts";
import { charactersIn, type Query } from "./query.ts";

/**
 * Batches within the limits, of even size, and as many as keep every connection busy until the end.
 * `share` is these queries' part of all the work. The rest is taken to be like them, so they get that share of the
 * connections.
 */
export function batchesOf(queries: readonly Query[], limits: Limits, concurrency: number, share: number): Query[][] {
  const groups = [...groupBy(queries, ({ batchId }) => batchId).values()].map((members) => {
    const bytes = members.reduce((sum, query) => sum + bytesOf(query), 0);
    const count = Math.ceil(
      Math.max(
        members.length / limits.texts,
        bytes / limits.bytes,
        charactersIn(members) / (limits.characters ?? limits.bytes),
      ),
    );
    return { members, bytes, count };
  });
  const needed = groups.reduce((sum, { count }) => sum + count, 0);
  // The whole run ends soonest when its number of requests is a multiple of the connections.
  const requests = Math.ceil(Math.round(needed / share) / concurrency) * concurrency;
  for (let spare = Math.floor(requests * share) - needed; spare > 0; spare--) {
    const heaviest = groups.reduce((a, b) => (b.bytes / b.count > a.bytes / a.count ? b : a));
    if (heaviest.bytes / heaviest.count < (limits.smallBatch ?? limits.bytes)) break;
    heaviest.count++;
  }
  return groups.flatMap(({ members, bytes, count }) => divide(members, bytes / count, limits));
}

function divide(queries: readonly Query[], evenBytes: number, limits: Limits): Query[][] {
  const batches: Query[][] = [];
  let batch: Query[] = [];
  let bytes = 0;
  let characters = 0;
  let total = 0;
  for (const query of queries) {
    const size = bytesOf(query);
    const isFull =
      batch.length >= limits.texts ||
      bytes + size > limits.bytes ||
      characters + query.text.length > (limits.characters ?? limits.bytes);
    if (batch.length > 0 && (isFull || total >= evenBytes * (batches.length + 1))) {
      batches.push(batch);
      batch = [];
      bytes = 0;
      characters = 0;
    }
    batch.push(query);
    bytes += size;
    characters += query.text.length;
    total += size;
  }
  return [...batches, batch];
}

function bytesOf({ text }: Query): number {
  return Buffer.byteLength(text);
}
