import type { Settings } from "../../../config/settings.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import type { CatalogPlan, CulturePlan } from "../../plan/plan.ts";
import type { TranslateOptions, Translator } from "../../translate/job.ts";
import { type FoundTexts, findTexts } from "../fill/findTexts.ts";
import { hasText, type LocatedEntry } from "./locatedEntry.ts";

/** Asks the service for these entries' texts. Only an entry that has no text may be answered from the cache. */
export async function translateAgain(
  entries: readonly LocatedEntry[],
  translator: () => Promise<Translator>,
  settings: Settings,
  options: TranslateOptions,
): Promise<FoundTexts> {
  const translate = async (group: readonly LocatedEntry[], fresh: boolean): Promise<FoundTexts> => {
    const due = group.map(
      ({ entry }): PlannedEntry => ({ ...entry, state: "missing", isDue: true, parent: undefined, move: undefined }),
    );
    const result = await findTexts(
      plansOf(group, due),
      async (jobs) => (await translator()).translate(jobs, { ...options, fresh }),
      settings,
    );
    const originals = new Map(due.map((entry, index) => [entry, (group[index] as LocatedEntry).entry]));
    return {
      ...result,
      found: new Map([...result.found].map(([entry, found]) => [originals.get(entry) ?? entry, found])),
    };
  };
  const existing = await translate(entries.filter(hasText), true);
  const missing = await translate(
    entries.filter((located) => !hasText(located)),
    false,
  );
  const characters = new Map(existing.characters);
  for (const [culture, sent] of missing.characters) characters.set(culture, sent + (characters.get(culture) ?? 0));
  const warnings = [...new Set([...existing.warnings, ...missing.warnings])];
  return { found: new Map([...existing.found, ...missing.found]), characters, warnings };
}

/** Plans that hold the due entries alone, so that no person's text from elsewhere can stand in for the service's. */
function plansOf(group: readonly LocatedEntry[], due: readonly PlannedEntry[]): CatalogPlan[] {
  const plans = new Map<CulturePlan, Pick<LocatedEntry, "catalog"> & { entries: PlannedEntry[] }>();
  for (const [index, { catalog, plan }] of group.entries()) {
    const own = plans.get(plan) ?? { catalog, entries: [] };
    plans.set(plan, own);
    own.entries.push(due[index] as PlannedEntry);
  }
  return [...plans].map(([plan, { catalog, entries }]) => ({
    catalog,
    keyIsText: false,
    cultures: [{ ...plan, entries: plan.entries.only(entries) }],
  }));
}
