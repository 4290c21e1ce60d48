import { defaultSourceCulture } from "../../discover/resolveCatalogs.ts";
import type { CodeScan, CodeSighting } from "../../sightings/code/codeScan.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import type { SightingContext } from "../sightings/CatalogFinder.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher, type Match } from "./CodeMatcher.ts";

/** The uses whose keys no catalog has, ready to be added. */
export async function missingSightings(
  project: Project,
  plan: ProjectPlan,
  scan: CodeScan,
  context?: SightingContext,
): Promise<CodeSighting[]> {
  const matcher = new CodeMatcher(plan, context ?? (await sightingContext(project)));
  return matcher.matchAll(scan.sightings).flatMap((match) => (match.isMissing ? toAdd(match, plan, project) : []));
}

/** The sighting with its catalog settled, and with the text that the code holds for the source culture. */
export function toAdd({ sighting, catalog }: Match, plan: ProjectPlan, { settings }: Project): CodeSighting {
  const home = plan.catalogs.find((each) => each.catalog.id === catalog)?.catalog;
  const source = (home?.sourceCulture ?? settings.sourceCulture ?? defaultSourceCulture).toLowerCase();
  const { translations } = sighting;
  const text = translations?.[source] ?? sighting.text ?? translations?.[""];
  return { ...sighting, text, catalog: home?.id ?? sighting.catalog, catalogId: catalog, isTrusted: true };
}
