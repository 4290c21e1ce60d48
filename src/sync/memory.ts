import { verifyHuman } from "../messages/verify.ts";
import { type CatalogPlan, type CulturePlan, rulesOf, type Wanted } from "./plan/plan.ts";

/** Gives a function that finds people's translation of the same text elsewhere in the project, if they all agree. */
export function translationMemory(
  catalogs: readonly CatalogPlan[],
): (plan: CulturePlan, wanted: Wanted) => string | undefined {
  const known = new Map<string, string | null>();
  for (const plan of catalogs.flatMap((catalog) => catalog.cultures)) {
    for (const { state, wanted, current } of plan.slots.values()) {
      if (state !== "human" || !current || current.locked || current.text.trim() === "") continue;
      const id = memoryId(plan, wanted);
      known.set(id, known.has(id) && known.get(id) !== current.text ? null : current.text);
    }
  }

  return (plan, wanted) => {
    const text = known.size > 0 ? known.get(memoryId(plan, wanted)) : undefined;
    if (!text || !(wanted.source.keep ?? []).every((word) => text.includes(word))) return undefined;
    // The other catalog may have another syntax, in which the same characters mean something else.
    return verifyHuman(wanted.source.text, text, rulesOf(plan.rules, wanted)) === undefined ? text : undefined;
  };
}

function memoryId({ rules }: CulturePlan, { source, form }: Wanted): string {
  return `${rules.sourceCulture} ${rules.targetCulture} ${form?.category ?? ""} ${source.text}`;
}
