import type { ProjectPlan } from "../planProject.ts";
import type { PlacedSlot } from "../review/placedSlot.ts";

/** Every text that a target culture should have. */
export function placedSlots({ catalogs }: ProjectPlan): PlacedSlot[] {
  return catalogs.flatMap(({ catalog, cultures }) =>
    cultures.flatMap((plan) => [...plan.slots.values()].map((slot) => ({ catalog, plan, slot }))),
  );
}
