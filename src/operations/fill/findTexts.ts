import type { Settings } from "../../../config/settings.ts";
import { keyName } from "../../catalog/key.ts";
import { ownCultureTag } from "../../plan/ownCultureTag.ts";
import { type CatalogPlan, type PlannedEntry, rulesOf } from "../../plan/plan.ts";
import type { Job, Outcome, TranslateResult } from "../../translate/job.ts";
import { neighboursIn, translationMemory, type Verifier } from "../../translate/memory.ts";

/** What became of a due entry: the pipeline's outcome, or a text that the project already had. */
export type Found = Outcome | { readonly kind: "done"; readonly text: string; readonly from: "memory" | "parent" };

export interface FoundTexts extends Omit<TranslateResult, "outcomes"> {
  readonly found: ReadonlyMap<PlannedEntry, Found>;
}

/** Finds a text for each due entry: its parent culture's, else a person's from elsewhere, else a service's. */
export async function findTexts(
  catalogs: readonly CatalogPlan[],
  translate: (jobs: readonly Job[]) => Promise<TranslateResult>,
  settings: Settings = {},
): Promise<FoundTexts> {
  const recall = translationMemory(catalogs, settings.glossary && (await glossaryCheckOf(settings)));
  const found = new Map<PlannedEntry, Found>();
  const asked = new Map<PlannedEntry, Job>();
  const followers: PlannedEntry[] = [];
  for (const plan of catalogs.flatMap((catalog) => catalog.cultures)) {
    const neighbours = neighboursIn(plan);
    for (const entry of plan.entries.values()) {
      if (!entry.isDue) continue;
      const { source, parent } = entry;
      const { text, key, comment } = source;
      const tag = ownCultureTag(source, plan.rules);
      const recalled = typeof parent === "string" ? undefined : recall(plan, entry);
      if (tag) found.set(entry, { kind: "done", text: tag, from: "memory" });
      else if (typeof parent === "string") found.set(entry, { kind: "done", text: parent, from: "parent" });
      else if (recalled !== undefined) found.set(entry, { kind: "done", text: recalled, from: "memory" });
      else if (parent) followers.push(entry);
      else
        asked.set(entry, {
          text,
          key: keyName(key),
          comment,
          rules: rulesOf(plan.rules, entry),
          examples: () => neighbours(entry),
        });
    }
  }

  const idle: TranslateResult = { outcomes: [], characters: new Map(), warnings: [] };
  const { outcomes, characters, warnings } = asked.size > 0 ? await translate([...asked.values()]) : idle;
  for (const [index, entry] of [...asked.keys()].entries()) found.set(entry, outcomes[index] as Outcome);
  for (const entry of followers) found.set(entry, follow(entry, found));
  return { found, characters, warnings };
}

async function glossaryCheckOf(settings: Settings): Promise<Verifier> {
  const [{ glossaryOf }, { checkGlossary }] = await Promise.all([
    import("../../translate/glossary/glossaryOf.ts"),
    import("../../translate/glossary/checkGlossary.ts"),
  ]);
  return checkGlossary.bind(undefined, glossaryOf(settings));
}

function follow(entry: PlannedEntry, found: ReadonlyMap<PlannedEntry, Found>): Found {
  const parent = entry.parent as PlannedEntry;
  const outcome = found.get(parent) ?? follow(parent, found);
  if (outcome.kind === "done") return { ...outcome, from: "parent" };
  return outcome.kind === "planned" ? { ...outcome, texts: [] } : outcome;
}
