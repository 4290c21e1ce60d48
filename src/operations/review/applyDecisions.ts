import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { withPlace } from "../../wording/placeOf.ts";
import { allCatalogs, type ProjectPlan, settleLedger } from "../planProject.ts";
import { type TextChange, writeTexts } from "../writeTexts.ts";
import type { Decision } from "./decisions.ts";
import { type EntryVersion, entryFinder, type LocatedEntry, stampOfAll } from "./locatedEntry.ts";

export type DecisionResult =
  /** `same`: the entry was already as the person wanted it. */
  | { readonly kind: "written" | "same" }
  /** `overtaken`: its text or its source changed after the person saw it. */
  | { readonly kind: "refused" | "overtaken"; readonly reason: string };

/** What a person wants done to an entry, or to all the forms of a plural. One form that is refused stops them all. */
export interface EntryRequest extends EntryVersion {
  /** Gets each entry as it is under the lock. `forms` are all that the id names. */
  decide(located: LocatedEntry, forms: readonly LocatedEntry[]): Decision | TextChange;
}

export const overtaken: DecisionResult = { kind: "overtaken", reason: "It was changed meanwhile." };

/** Carries out what a person decided, and gives a result for each request. The caller made the plan under the lock. */
export async function applyDecisions(plan: ProjectPlan, requests: readonly EntryRequest[]): Promise<DecisionResult[]> {
  const find = entryFinder(plan.catalogs);
  const texts = new Map<PlannedEntry, TextChange>();
  const steps = requests.map((request): DecisionResult | LocatedEntry[] => {
    const forms = find(request.id);
    if (forms.length === 0) return refuseAbsent(plan, request);
    if (stampOfAll(forms) !== request.stamp) return overtaken;
    const decided = decideAll(forms, request.decide);
    if ("refusal" in decided) return { kind: "refused", reason: decided.refusal };
    for (const [{ entry }, text] of decided) texts.set(entry, text);
    return decided.size === 0 ? { kind: "same" } : [...decided.keys()];
  });
  if (texts.size === 0) return steps.filter((step) => "kind" in step);

  // Record the whole plan, not only these texts. A catalog with records and no `key-is-text` line would look as if
  // its source file had vanished.
  settleLedger(plan);
  const { written, overtaken: changedMeanwhile, problems } = await writeTexts(plan, texts);
  return steps.map((step) => {
    if ("kind" in step) return step;
    const unwritten = step.find(({ entry }) => !written.has(entry));
    if (!unwritten) return { kind: "written" };
    return changedMeanwhile.has(unwritten.entry)
      ? overtaken
      : { kind: "refused", reason: causeOf(unwritten, problems) };
  });
}

/** The texts to write into an entry or a plural, or the first refusal, with the name of its form. */
export function decideAll(
  forms: readonly LocatedEntry[],
  decide: EntryRequest["decide"],
): Map<LocatedEntry, TextChange> | { readonly refusal: string } {
  const texts = new Map<LocatedEntry, TextChange>();
  for (const located of forms) {
    const decision = decide(located, forms);
    if (decision && "refusal" in decision) return { refusal: aboutForm(located, forms, decision.refusal) };
    if (decision) texts.set(located, decision);
  }
  return texts;
}

/** Says which form of a plural a message is about. */
export function aboutForm({ entry }: LocatedEntry, forms: readonly LocatedEntry[], message: string): string {
  return forms.length > 1 && entry.form ? `Form "${entry.form.category}": ${message}` : message;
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
