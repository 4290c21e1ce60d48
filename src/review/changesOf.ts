import type { DecisionResult } from "../operations/review/applyDecisions.ts";
import type { Changes } from "./protocol.ts";

export function changesOf(results: readonly DecisionResult[], warnings: readonly string[] = []): Changes {
  const refusals = new Map<string, number>();
  for (const each of results) if ("reason" in each) refusals.set(each.reason, (refusals.get(each.reason) ?? 0) + 1);
  return {
    written: results.filter(({ kind }) => kind === "written").length,
    same: results.filter(({ kind }) => kind === "same").length,
    refusals: [...refusals].map(([reason, count]) => ({ reason, count })).sort((a, b) => b.count - a.count),
    warnings,
  };
}
