import type { CatalogPlan, CulturePlan, Slot } from "../../plan/plan.ts";
import type { TranslateOptions, Translator } from "../../translate/job.ts";
import { type FoundTexts, findTexts } from "../fill/findTexts.ts";
import type { PlacedSlot } from "./placedSlot.ts";

/** Asks the service for these slots' texts. Only a slot that has no text may be answered from the cache. */
export async function translateAgain(
  slots: readonly PlacedSlot[],
  translator: () => Promise<Translator>,
  options: TranslateOptions,
): Promise<FoundTexts> {
  const ask = async (group: readonly PlacedSlot[], fresh: boolean): Promise<FoundTexts> => {
    const due = group.map(({ slot }): Slot => ({ ...slot, state: "missing", isDue: true, parent: undefined }));
    const result = await findTexts(plansOf(group, due), async (jobs) =>
      (await translator()).translate(jobs, { ...options, fresh }),
    );
    const originals = new Map(due.map((slot, index) => [slot, (group[index] as PlacedSlot).slot]));
    return {
      ...result,
      found: new Map([...result.found].map(([slot, found]) => [originals.get(slot) ?? slot, found])),
    };
  };
  const again = await ask(slots.filter(hasText), true);
  const first = await ask(
    slots.filter((placed) => !hasText(placed)),
    false,
  );
  const characters = new Map(again.characters);
  for (const [culture, sent] of first.characters) characters.set(culture, sent + (characters.get(culture) ?? 0));
  const warnings = [...new Set([...again.warnings, ...first.warnings])];
  return { found: new Map([...again.found, ...first.found]), characters, warnings };
}

function hasText({ slot }: PlacedSlot): boolean {
  return Boolean(slot.current?.text);
}

/** Plans that hold the due slots alone, so that no person's text from elsewhere can stand in for the service's. */
function plansOf(group: readonly PlacedSlot[], due: readonly Slot[]): CatalogPlan[] {
  const plans = new Map<CulturePlan, Pick<PlacedSlot, "catalog"> & { slots: Map<string, Slot> }>();
  for (const [index, { catalog, plan, slot }] of group.entries()) {
    const own = plans.get(plan) ?? { catalog, slots: new Map() };
    plans.set(plan, own);
    own.slots.set(slot.wanted.id, due[index] as Slot);
  }
  return [...plans].map(([plan, { catalog, slots }]) => ({
    catalog,
    keyIsText: false,
    cultures: [{ ...plan, slots }],
  }));
}
