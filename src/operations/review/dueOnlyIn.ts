import type { Slot } from "../../plan/plan.ts";
import type { ProjectPlan } from "../planProject.ts";

/** The plan with nothing due outside the scope. The rest stays, since people's texts there may be reused. */
export function dueOnlyIn(plan: ProjectPlan, culture: string | undefined, catalog: string | undefined): ProjectPlan {
  const catalogs = plan.catalogs.map((each) => {
    const isChosen = catalog === undefined || each.catalog.id === catalog;
    if (isChosen && culture === undefined) return each;
    const cultures = each.cultures.map((own) => {
      const narrow = (slot: Slot): Slot => {
        if (!isChosen || own.culture !== culture) return { ...slot, isDue: false };
        // Its parent culture is not filled this time, so there will be no text to copy.
        return typeof slot.parent === "object" ? { ...slot, parent: undefined } : slot;
      };
      return { ...own, slots: new Map([...own.slots].map(([id, slot]) => [id, slot.isDue ? narrow(slot) : slot])) };
    });
    return { ...each, cultures };
  });
  return { ...plan, catalogs };
}
