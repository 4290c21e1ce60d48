import type { Problem } from "../../catalog/problem.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeScan, CodeSighting } from "../../sightings/code/codeScan.ts";
import { scanProject } from "../../sightings/code/scanProject.ts";
import { nearest } from "../../wording/nearest.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher } from "./CodeMatcher.ts";
import { entriesOf } from "./entriesOf.ts";
import type { Match } from "./match.ts";
import { type QuotedOrphan, quotedOrphans } from "./quotedOrphans.ts";
import { gapsOf } from "./scanProblems.ts";
import { nameInCode, type UnusedEntry, unusedEntries } from "./unusedEntries.ts";

export interface KeyUsage {
  /** One for each use of a key that no catalog has. With no `catalog`, none exists for it yet. */
  readonly missing: readonly {
    readonly sighting: CodeSighting;
    readonly catalog?: CatalogPlan;
    readonly nearest?: string;
    /** Why `scan --write` would not add it. */
    readonly refusal?: string;
  }[];
  /** Keys that are probably missing, though no look-up spells them out. */
  readonly quotedOrphans: readonly QuotedOrphan[];
  readonly unused: readonly UnusedEntry[];
  /** What could not be compared. The scan's own problems are not among them. */
  readonly gaps: readonly Problem[];
}

// Finding the nearest key compares it with every other.
const mostComparisons = 200_000;

/** Compares the keys that the code uses with those that the catalogs define. It scans the code unless `given` a scan. */
export async function keyUsage(project: Project, plan: ProjectPlan, given?: CodeScan): Promise<KeyUsage> {
  const scan = given ?? (await scanProject(project.root, project.settings.scan));
  const matcher = new CodeMatcher(plan, await sightingContext(project), scan.sightings);
  const matches = matcher.matchAll();
  return {
    missing: missingUses(matches, plan),
    unused: unusedEntries(project.root, plan, scan, matcher, matches),
    gaps: gapsOf(project, scan, matcher.catalogs, matches),
    quotedOrphans: quotedOrphans(project.root, scan, matcher.catalogs, matches),
  };
}

function missingUses(matches: readonly Match[], { catalogs }: ProjectPlan): KeyUsage["missing"] {
  const plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
  const names = new Map<CatalogPlan, string[]>();
  let comparisons = 0;
  return matches
    .filter(({ isMissing }) => isMissing)
    .map(({ sighting, catalog: id = "", refusal }) => {
      const catalog = plans.get(id);
      if (!catalog || comparisons > mostComparisons || sighting.names === "text") return { sighting, catalog, refusal };
      const all = names.get(catalog) ?? entriesOf(catalog).map(({ key }) => nameInCode(key, catalog));
      names.set(catalog, all);
      const alike = all.filter((name) => Math.abs(name.length - sighting.key.length) <= 12);
      comparisons += alike.length * Math.max(1, (sighting.key.length / 25) ** 2);
      return { sighting, catalog, refusal, nearest: nearest(sighting.key, alike) };
    });
}
