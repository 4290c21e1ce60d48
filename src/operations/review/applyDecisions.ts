import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { PlannedEntry } from "../../plan/plan.ts";
import { withPlace } from "../../wording/placeOf.ts";
import { allCatalogs, type ProjectPlan, settleLedger } from "../planProject.ts";
import { type NewText, writeTexts } from "../writeTexts.ts";
import type { Decision } from "./decisions.ts";
import { type EntryVersion, entryFinder, type LocatedEntry, stampOf } from "./locatedEntry.ts";

export type DecisionResult =
  /** `same`: the entry was already as the person wanted it. */
  | { readonly kind: "written" | "same" }
  /** `overtaken`: its text or its source changed after the person saw it. */
  | { readonly kind: "refused" | "overtaken"; readonly reason: string };

/** What a person wants done to an entry. `decide` gets the entry as it is under the lock. */
export interface EntryRequest extends EntryVersion {
  decide(located: LocatedEntry): Decision;
}

export const overtaken: DecisionResult = { kind: "overtaken", reason: "It was changed meanwhile." };

/** Carries out what a person decided, and gives a result for each request. The caller made the plan under the lock. */
export async function applyDecisions(plan: ProjectPlan, requests: readonly EntryRequest[]): Promise<DecisionResult[]> {
  const find = entryFinder(plan.catalogs);
  const texts = new Map<PlannedEntry, NewText>();
  const steps = requests.map((request): DecisionResult | LocatedEntry => {
    const located = find(request.id);
    if (!located) return refuseAbsent(plan, request);
    if (stampOf(located.entry) !== request.stamp) return overtaken;
    const decision = request.decide(located);
    if (!decision) return { kind: "same" };
    if ("refusal" in decision) return { kind: "refused", reason: decision.refusal };
    texts.set(located.entry, decision);
    return located;
  });
  if (texts.size === 0) return steps.filter((step) => "kind" in step);

  // Record the whole plan, not only these texts. A catalog with records and no `key-is-text` line would look as if
  // its source file had vanished.
  settleLedger(plan);
  const { written, overtaken: changedMeanwhile, problems } = await writeTexts(plan, texts);
  return steps.map((step) => {
    if ("kind" in step) return step;
    if (written.has(step.entry)) return { kind: "written" };
    return changedMeanwhile.has(step.entry) ? overtaken : { kind: "refused", reason: causeOf(step, problems) };
  });
}

/** Refuses a request for an entry that the plan lacks, naming the unreadable file where that is the cause. */
export function refuseAbsent(plan: ProjectPlan, { id }: EntryVersion): DecisionResult {
  const catalog = allCatalogs(plan).find((each) => id.endsWith(`\t${each.id}`));
  const files = catalog ? [id.slice(0, id.indexOf("\t")), catalog.sourceCulture].map((c) => catalog.locate(c)) : [];
  const problem = plan.problems.find(({ severity, file }) => severity === "error" && file && files.includes(file));
  return { kind: "refused", reason: problem ? withPlace(problem) : "It is no longer in the source." };
}

function causeOf({ catalog, plan, entry }: LocatedEntry, problems: readonly Problem[]): string {
  const own = problems.filter(({ file }) => file === catalog.locate(plan.culture));
  const name = keyName(entry.source.key);
  const problem = own.find(({ key }) => key === name) ?? own.find(({ key }) => key === undefined) ?? problems[0];
  return problem ? withPlace(problem) : "It was not written.";
}
