import { isDue, type PlannedEntry } from "../../plan/entry.ts";
import type { ProjectPlan } from "../planProject.ts";

/** The plan with nothing due outside the scope. The rest stays, since people's texts there may be reused. */
export function dueOnlyIn(plan: ProjectPlan, culture: string | undefined, catalog: string | undefined): ProjectPlan {
  const catalogs = plan.catalogs.map((each) => {
    const isChosen = catalog === undefined || each.catalog.id === catalog;
    if (isChosen && culture === undefined) return each;
    const cultures = each.cultures.map((culturePlan) => {
      const narrow = (entry: PlannedEntry): PlannedEntry => {
        if (!isChosen || culturePlan.culture !== culture) return { ...entry, isDue: false };
        // Its parent culture is not filled this time, so there will be no text to copy.
        return typeof entry.parent === "object" ? { ...entry, parent: undefined } : entry;
      };
      const { entries } = culturePlan;
      return { ...culturePlan, entries: entries.with(entries.where(isDue).map(narrow)) };
    });
    return { ...each, cultures };
  });
  return { ...plan, catalogs };
}
