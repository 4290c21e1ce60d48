import { defaultSourceCulture } from "../../catalog/culture.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { CodeScan, CodeSighting } from "../../sightings/code/codeScan.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import type { SightingContext } from "../sightings/CatalogFinder.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher } from "./CodeMatcher.ts";
import type { Match } from "./match.ts";
import { gapsOf, refusalsOf } from "./scanProblems.ts";

/** The uses whose keys no catalog has, ready to be added. `problems` is told what is left out, and why. */
export async function missingSightings(
  project: Project,
  plan: ProjectPlan,
  scan: CodeScan,
  context?: SightingContext,
  problems?: Problem[],
): Promise<CodeSighting[]> {
  const matcher = new CodeMatcher(plan, context ?? (await sightingContext(project)), scan.sightings);
  const matches = matcher.matchAll();
  problems?.push(...gapsOf(project, scan, matcher.catalogs, matches), ...refusalsOf(matches));
  return matches.filter(canBeAdded).map((match) => toAdd(match, plan, project));
}

export function canBeAdded({ isMissing, refusal }: Match): boolean {
  return isMissing && refusal === undefined;
}

/** The sighting with its catalog settled, and with the text that the code holds for the source culture. */
export function toAdd({ sighting, catalog }: Match, plan: ProjectPlan, { settings }: Project): CodeSighting {
  const home = plan.catalogs.find((each) => each.catalog.id === catalog)?.catalog;
  const source = (home?.sourceCulture ?? settings.sourceCulture ?? defaultSourceCulture).toLowerCase();
  const { translations, segments } = sighting;
  const text = translations?.[source] ?? sighting.text ?? translations?.[""];
  const key = segments?.join(".") ?? sighting.key;
  return { ...sighting, key, text, catalog: home?.id ?? sighting.catalog, catalogId: catalog, isTrusted: true };
}
