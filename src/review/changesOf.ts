import type { DecisionResult } from "../operations/review/applyDecisions.ts";
import type { Changes } from "./protocol.ts";

/** Sums up what became of some rows, given by their ids. */
export function changesOf(results: Iterable<readonly [string, DecisionResult]>): Changes {
  const counts = { written: 0, same: 0 };
  const byReason = new Map<string, string[]>();
  for (const [id, result] of results) {
    if (!("reason" in result)) counts[result.kind]++;
    else if (!byReason.get(result.reason)?.push(id)) byReason.set(result.reason, [id]);
  }
  const refused = [...byReason].sort(([, a], [, b]) => b.length - a.length);
  const refusals = refused.map(([reason, ids]) => ({ reason, count: ids.length }));
  return { ...counts, refusals, refused, warnings: [] };
}
