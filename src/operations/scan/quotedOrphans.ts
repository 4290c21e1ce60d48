import { allEntries } from "../../catalog/catalog.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeScan } from "../../sightings/code/codeScan.ts";
import type { CodeCatalogs } from "./CodeCatalogs.ts";
import type { Match } from "./match.ts";
import { type Mention, mentionsOf, ownFiles } from "./mentions.ts";
import { nameInCode } from "./unusedEntries.ts";

export interface QuotedOrphan extends Mention {
  readonly key: string;
  readonly catalog: CatalogPlan;
}

/**
 * Keys that only translations have, and that stand in quotes in the code. Where keys are computed, as from a table of
 * `"menu.save"` and its like, the source has probably lost them. A single word could be anything, and does not count.
 */
export function quotedOrphans(
  root: string,
  scan: CodeScan,
  catalogs: CodeCatalogs,
  matches: readonly Match[],
): QuotedOrphan[] {
  if (scan.computed.length === 0) return [];
  const lookedUp = new Set(matches.map(({ sighting }) => sighting.key));
  const plans = [...catalogs.plans.values()];
  const orphans = new Map<string, CatalogPlan>();
  const seen = new Set<string>();
  for (const plan of plans) {
    for (const { key } of allEntries(plan.catalog)) {
      const name = nameInCode(key, plan);
      if (seen.has(name)) continue;
      seen.add(name);
      const isCandidate = /^\S+\.\S+$/.test(name) && !lookedUp.has(name);
      if (isCandidate && !plans.some((each) => catalogs.keysOf(each).find(name))) orphans.set(name, plan);
    }
  }
  const mentions = mentionsOf(root, ownFiles(scan.files, scan, catalogs), new Set(orphans.keys()));
  return [...orphans].flatMap(([key, catalog]) =>
    (mentions.get(key) ?? []).map((place) => ({ ...place, key, catalog })),
  );
}
