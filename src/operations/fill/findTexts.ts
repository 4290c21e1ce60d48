import type { Settings } from "../../../config/settings.ts";
import { keyName } from "../../catalog/key.ts";
import { ownCultureTag } from "../../plan/ownCultureTag.ts";
import { type CatalogPlan, rulesOf, type Slot } from "../../plan/plan.ts";
import type { Job, Outcome, TranslateResult } from "../../translate/job.ts";
import { neighboursIn, translationMemory, type Verifier } from "../../translate/memory.ts";

/** What became of a due slot: the pipeline's outcome, or a text that the project already had. */
export type Found = Outcome | { readonly kind: "done"; readonly text: string; readonly from: "memory" | "parent" };

export interface FoundTexts extends Omit<TranslateResult, "outcomes"> {
  readonly found: ReadonlyMap<Slot, Found>;
}

/** Finds a text for each due slot: its parent culture's, else a person's from elsewhere, else a service's. */
export async function findTexts(
  catalogs: readonly CatalogPlan[],
  translate: (jobs: readonly Job[]) => Promise<TranslateResult>,
  settings: Settings = {},
): Promise<FoundTexts> {
  const recall = translationMemory(catalogs, settings.glossary && (await glossaryCheckOf(settings)));
  const found = new Map<Slot, Found>();
  const asked = new Map<Slot, Job>();
  const followers: Slot[] = [];
  for (const plan of catalogs.flatMap((catalog) => catalog.cultures)) {
    const neighbours = neighboursIn(plan);
    for (const slot of plan.slots.values()) {
      if (!slot.isDue) continue;
      const { wanted, parent } = slot;
      const { text, key, comment } = wanted.source;
      const tag = ownCultureTag(wanted.source, plan.rules);
      const recalled = typeof parent === "string" ? undefined : recall(plan, wanted);
      if (tag) found.set(slot, { kind: "done", text: tag, from: "memory" });
      else if (typeof parent === "string") found.set(slot, { kind: "done", text: parent, from: "parent" });
      else if (recalled !== undefined) found.set(slot, { kind: "done", text: recalled, from: "memory" });
      else if (parent) followers.push(slot);
      else
        asked.set(slot, {
          text,
          key: keyName(key),
          comment,
          rules: rulesOf(plan.rules, wanted),
          examples: () => neighbours(slot),
        });
    }
  }

  const idle: TranslateResult = { outcomes: [], characters: new Map(), warnings: [] };
  const { outcomes, characters, warnings } = asked.size > 0 ? await translate([...asked.values()]) : idle;
  for (const [index, slot] of [...asked.keys()].entries()) found.set(slot, outcomes[index] as Outcome);
  for (const slot of followers) found.set(slot, follow(slot, found));
  return { found, characters, warnings };
}

async function glossaryCheckOf(settings: Settings): Promise<Verifier> {
  const [{ glossaryOf }, { checkGlossary }] = await Promise.all([
    import("../../translate/glossary/glossaryOf.ts"),
    import("../../translate/glossary/checkGlossary.ts"),
  ]);
  return checkGlossary.bind(undefined, glossaryOf(settings));
}

function follow(slot: Slot, found: ReadonlyMap<Slot, Found>): Found {
  const parent = slot.parent as Slot;
  const outcome = found.get(parent) ?? follow(parent, found);
  if (outcome.kind === "done") return { ...outcome, from: "parent" };
  return outcome.kind === "planned" ? { ...outcome, texts: [] } : outcome;
}
