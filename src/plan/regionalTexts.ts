import { type Catalog, listIn } from "../catalog/catalog.ts";
import { parentsOf } from "../catalog/culture.ts";
import { isDue, type PlannedEntry } from "./entry.ts";
import type { CulturePlan } from "./plan.ts";

/**
 * For a culture that has no texts yet, such as `es`: the regional culture whose texts it can start from, such as `es-ES`.
 * Of several it is the language's usual region, or else the fullest.
 */
export function regionalRelative(catalog: Catalog, culture: string): string | undefined {
  const size = (each: string): number => listIn(catalog, each).length;
  if (size(culture) > 0) return undefined;
  const regional = [...catalog.cultures.keys()].filter(
    (each) => each !== catalog.sourceCulture && size(each) > 0 && parentsOf(each).includes(culture),
  );
  if (regional.length < 2) return regional[0];
  const { region } = new Intl.Locale(culture).maximize();
  return regional.find((each) => each.endsWith(`-${region}`)) ?? regional.sort((a, b) => size(b) - size(a))[0];
}

/** The plan, with the regional culture's current texts for its missing ones. */
export function withRegionalTexts(plan: CulturePlan, regional: CulturePlan): CulturePlan {
  const changed = plan.entries.where(isDue).flatMap((entry) => {
    const other = regional.entries.get(entry.id);
    const fits = other?.sourceHash === entry.sourceHash && isSafeToReuse(other);
    return fits ? { ...entry, regionalText: other.current?.text } : [];
  });
  return { ...plan, entries: plan.entries.with(changed) };
}

/** It has a text for its present source. A copy of the source is left out: most likely nobody has translated it yet. */
export function isSafeToReuse({ state, isDue, isPseudo, source, current, record }: PlannedEntry): boolean {
  if (!current || isDue || isPseudo || current.locked || source.describesCulture) return false;
  // locsync marks its own texts for review, where the format can.
  if (state !== "machine" && (state !== "human" || current.unreviewed)) return false;
  const text = current.text.trim();
  return text !== "" && (text !== source.text.trim() || record?.author === "machine");
}
