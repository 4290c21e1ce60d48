import type { Limits } from "../../providers/provider.ts";
import { groupBy } from "./groupBy.ts";
import { charactersIn, type Unit } from "./unit.ts";

/**
 * Batches within the limits, of even size, and as many as keep every connection busy until the end.
 * `share` is these units' part of all the work: the rest is taken to be like them, and to want its part of the turns.
 */
export function batchesOf(units: readonly Unit[], limits: Limits, concurrency: number, share: number): Unit[][] {
  const plans = [...groupBy(units, ({ group }) => group).values()].map((members) => {
    const bytes = members.reduce((sum, unit) => sum + bytesOf(unit), 0);
    const count = Math.ceil(
      Math.max(
        members.length / limits.texts,
        bytes / limits.bytes,
        charactersIn(members) / (limits.characters ?? limits.bytes),
      ),
    );
    return { members, bytes, count };
  });
  const needed = plans.reduce((sum, { count }) => sum + count, 0);
  const turns = Math.ceil(Math.round(needed / share) / concurrency) * concurrency;
  for (let idle = Math.floor(turns * share) - needed; idle > 0; idle--) {
    const heaviest = plans.reduce((a, b) => (b.bytes / b.count > a.bytes / a.count ? b : a));
    if (heaviest.bytes / heaviest.count < (limits.smallBatch ?? limits.bytes)) break;
    heaviest.count++;
  }
  return plans.flatMap(({ members, bytes, count }) => divide(members, bytes / count, limits));
}

function divide(units: readonly Unit[], evenBytes: number, limits: Limits): Unit[][] {
  const batches: Unit[][] = [];
  let batch: Unit[] = [];
  let bytes = 0;
  let characters = 0;
  let total = 0;
  for (const unit of units) {
    const size = bytesOf(unit);
    const isFull =
      batch.length >= limits.texts ||
      bytes + size > limits.bytes ||
      characters + unit.text.length > (limits.characters ?? limits.bytes);
    if (batch.length > 0 && (isFull || total >= evenBytes * (batches.length + 1))) {
      batches.push(batch);
      batch = [];
      bytes = 0;
      characters = 0;
    }
    batch.push(unit);
    bytes += size;
    characters += unit.text.length;
    total += size;
  }
  return [...batches, batch];
}

function bytesOf({ text }: Unit): number {
  return Buffer.byteLength(text);
}
