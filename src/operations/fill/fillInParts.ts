import { languageOf } from "../../catalog/culture.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { isDue } from "../../plan/entry.ts";
import type { CulturePlan } from "../../plan/plan.ts";
import type { TranslateOptions } from "../../translate/job.ts";
import type { FillEvent, FillOptions } from "../options.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { FillReport } from "./fillReport.ts";

/** Cultures that are translated and written together. */
interface Part {
  readonly cultures: ReadonlySet<string>;
  readonly dueCount: number;
}

/** A part's texts are all in memory until they are written. Each part costs one more save of the ledger. */
const dueTextsPerPart = 50_000;

/**
 * Calls `fillPart` for a few cultures at a time where very many texts are due, and joins the reports. Each call gets a
 * plan of its own cultures, and options whose events tell of the whole run.
 */
export async function fillInParts<Options extends FillOptions & Pick<TranslateOptions, "fresh">>(
  plan: ProjectPlan,
  options: Options,
  fillPart: (plan: ProjectPlan, options: Options) => Promise<FillReport>,
  partSize: number = dueTextsPerPart,
): Promise<FillReport> {
  const plans = plan.catalogs.flatMap(({ cultures }) => cultures);
  // `maxChars` caps one call of the pipeline. With `fresh`, no cache would keep two parts from paying for one text.
  const parts = options.maxChars !== undefined || options.fresh ? [] : partsOf(plans, partSize);
  if (parts.length < 2) return fillPart(plan, options);

  const total = parts.reduce((sum, { dueCount }) => sum + dueCount, 0);
  const announced = new Set<string>();
  const reports: FillReport[] = [];
  let doneBefore = 0;
  for (const { cultures, dueCount } of parts) {
    const onEvent = (event: FillEvent): void => {
      if (event.type === "progress") {
        options.onEvent?.({ ...event, done: doneBefore + dueCount - event.total + event.done, total });
      } else if (!announced.has(JSON.stringify(event))) {
        announced.add(JSON.stringify(event));
        options.onEvent?.(event);
      }
    };
    const catalogs = plan.catalogs.map((each) => ({
      ...each,
      // With copies, the objects that a part makes for its entries go when it ends.
      cultures: each.cultures
        .filter(({ culture }) => cultures.has(culture))
        .map((own) => ({ ...own, entries: own.entries.with([]) })),
    }));
    reports.push(await fillPart({ ...plan, catalogs, followed: [], problems: [] }, { ...options, onEvent }));
    doneBefore += dueCount;
  }
  return joinReports(plan, reports);
}

function partsOf(plans: readonly CulturePlan[], partSize: number): Part[] {
  const dueCounts = new Map<string, number>();
  let total = 0;
  for (const { culture, entries } of plans) {
    const count = entries.count(isDue);
    dueCounts.set(culture, (dueCounts.get(culture) ?? 0) + count);
    total += count;
  }
  if (total <= partSize) return [];
  const parts: Part[] = [];
  for (const family of familiesOf(plans)) {
    const dueCount = [...family].reduce((sum, culture) => sum + (dueCounts.get(culture) ?? 0), 0);
    const last = parts.at(-1);
    if (last && last.dueCount + dueCount <= partSize) {
      parts[parts.length - 1] = {
        cultures: new Set([...last.cultures, ...family]),
        dueCount: last.dueCount + dueCount,
      };
    } else parts.push({ cultures: family, dueCount });
  }
  return parts;
}

/** The cultures that must not be parted: those of one language, and those that wait for each other's texts. */
function familiesOf(plans: readonly CulturePlan[]): Set<ReadonlySet<string>> {
  const parents = new Map<PlannedEntry, string[]>();
  for (const { culture, entries } of plans) {
    for (const { parent } of entries.where((each) => "parent" in each)) {
      if (typeof parent === "object" && !parents.get(parent)?.push(culture)) parents.set(parent, [culture]);
    }
  }
  const familyOf = new Map<string, ReadonlySet<string>>(plans.map(({ culture }) => [culture, new Set([culture])]));
  const join = (one: string, other: string): void => {
    if (familyOf.get(one)?.has(other)) return;
    const joined = new Set([...(familyOf.get(one) ?? []), ...(familyOf.get(other) ?? [])]);
    for (const culture of joined) familyOf.set(culture, joined);
  };
  const firstOfLanguage = new Map<string, string>();
  for (const { culture, entries } of plans) {
    const first = firstOfLanguage.get(languageOf(culture)) ?? culture;
    firstOfLanguage.set(languageOf(culture), first);
    join(first, culture);
    if (parents.size === 0) continue;
    for (const entry of entries.among(parents)) for (const child of parents.get(entry) ?? []) join(culture, child);
  }
  return new Set(familyOf.values());
}

function joinReports(plan: ProjectPlan, reports: readonly FillReport[]): FillReport {
  const order = plan.catalogs.flatMap(({ cultures }) => cultures.map(({ culture }) => culture));
  // Trouble with a provider or with the ledger comes back in every part.
  const seen = new Set<string>();
  const isNew = (problem: Problem): boolean => {
    if (problem.culture !== undefined) return true;
    const id = JSON.stringify(problem);
    if (seen.has(id)) return false;
    seen.add(id);
    return true;
  };
  return {
    dryRun: false,
    cultures: reports
      .flatMap(({ cultures }) => cultures)
      .sort((a, b) => order.indexOf(a.culture) - order.indexOf(b.culture)),
    texts: reports.flatMap(({ texts }) => texts),
    planned: [],
    ...(reports[0]?.files && { files: reports.flatMap(({ files = [] }) => files) }),
    followed: [...plan.followed, ...reports.flatMap(({ followed }) => followed)],
    problems: [...plan.problems, ...reports.flatMap(({ problems }) => problems).filter(isNew)],
  };
}
