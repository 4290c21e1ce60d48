import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { PlannedEntry } from "../../plan/plan.ts";
import { settleLedger } from "../../plan/settleLedger.ts";
import { withPlace } from "../../wording/placeOf.ts";
import { allCatalogs, type ProjectPlan } from "../planProject.ts";
import { type NewText, writeTexts } from "../writeTexts.ts";
import type { Decision } from "./decisions.ts";
import { entryFinder, type LocatedEntry, type Seen, stampOf } from "./locatedEntry.ts";

export type Verdict =
  /** `same`: nothing had to change. */
  | { readonly kind: "written" | "same" }
  /** `overtaken`: it is no longer what the person saw. */
  | { readonly kind: "refused" | "overtaken"; readonly reason: string };

export interface Wish extends Seen {
  decide(located: LocatedEntry): Decision;
}

export const overtaken: Verdict = { kind: "overtaken", reason: "It was changed meanwhile." };

/** Carries out what a person decided, and gives a verdict for each wish. The caller made the plan under the lock. */
export async function applyDecisions(plan: ProjectPlan, wishes: readonly Wish[]): Promise<Verdict[]> {
  const find = entryFinder(plan.catalogs);
  const texts = new Map<PlannedEntry, NewText>();
  const steps = wishes.map((wish): Verdict | LocatedEntry => {
    const located = find(wish.id);
    if (!located) return gone(plan, wish);
    if (stampOf(located.entry) !== wish.stamp) return overtaken;
    const decision = wish.decide(located);
    if (!decision) return { kind: "same" };
    if ("refusal" in decision) return { kind: "refused", reason: decision.refusal };
    texts.set(located.entry, decision);
    return located;
  });
  if (texts.size === 0) return steps.filter((step) => "kind" in step);

  // The first record in a new ledger must come with the rest: without `key-is-text`, its source would seem to be lost.
  settleLedger(plan.ledgerFile.ledger, plan.catalogs);
  const result = await writeTexts(plan, texts);
  return steps.map((step) => {
    if ("kind" in step) return step;
    if (result.written.has(step.entry)) return { kind: "written" };
    return result.overtaken.has(step.entry) ? overtaken : { kind: "refused", reason: causeOf(step, result.problems) };
  });
}

/** The verdict on an entry that the plan does not have. */
export function gone(plan: ProjectPlan, { id }: Seen): Verdict {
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
