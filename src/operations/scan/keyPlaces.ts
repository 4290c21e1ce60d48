import { type Key, keyId } from "../../catalog/key.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeScan } from "../../sightings/code/codeScan.ts";
import { scanProject } from "../../sightings/code/scanProject.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher } from "./CodeMatcher.ts";
import type { Match } from "./match.ts";

export interface Place {
  /** Relative to the project's folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
}

/** The places in the code that use a key, each once. A plural may be asked for by its base key or by any form. */
export type KeyPlaces = (catalogId: string, key: Key) => Place[];

/** Scans the code once, unless `scan` is given. The function that it returns reads no file. */
export async function keyPlaces(project: Project, plan: ProjectPlan, scan?: CodeScan): Promise<KeyPlaces> {
  const { sightings } = scan ?? (await scanProject(project.root, project.settings.scan));
  const matcher = new CodeMatcher(plan, await sightingContext(project), sightings);
  return placesIn(matcher.matchAll(), plan.catalogs);
}

/** An entry is used along with the object that holds it, and a plural form along with its group. */
export function placesIn(matches: readonly Match[], catalogs: readonly CatalogPlan[]): KeyPlaces {
  const plurals = new Map(catalogs.map(({ catalog }) => [catalog.id, catalog.rules.plurals]));
  const uses = new Map<string, Place[]>();
  for (const { sighting, hits } of matches) {
    for (const { catalog, key } of hits) {
      const id = catalog + keyId(key);
      if (!uses.get(id)?.push(sighting)) uses.set(id, [sighting]);
    }
  }
  return (catalogId, key) => {
    const base = plurals.get(catalogId)?.split(key)?.base;
    const keys = [...key.map((_, index) => key.slice(0, index + 1)), ...(base ? [base] : [])];
    const places = keys.flatMap((each) => uses.get(catalogId + keyId(each)) ?? []);
    return [...new Map(places.map(({ file, line }) => [`${line} ${file}`, { file, line }])).values()];
  };
}
