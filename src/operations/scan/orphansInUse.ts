import type { Key } from "../../catalog/key.ts";
import { baseKeyOf } from "../../catalog/plural.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import { scanProject } from "../../sightings/code/scanProject.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher } from "./CodeMatcher.ts";
import { type Mention, mentionsOf, ownFiles } from "./mentions.ts";

/** Where the code uses an orphan's key, if it does. */
export type UseOfOrphan = (plan: CatalogPlan, key: Key) => Mention | undefined;

/** The source can lack a key that the code still looks up. Its translations are then shown, and are no dead weight. */
export async function orphansInUse(project: Project, plan: ProjectPlan): Promise<UseOfOrphan> {
  const { root, settings } = project;
  const scan = await scanProject(root, settings.scan);
  const matcher = new CodeMatcher(plan, await sightingContext(project), scan.sightings);
  const { catalogs } = matcher;

  const uses = new Map<string, Mention>();
  for (const { sighting } of matcher.matchAll().filter(({ hits }) => hits.length === 0)) {
    for (const { catalog, key } of matcher.lookupsOf(sighting)) uses.set(`${catalog}\n${key}`, sighting);
  }

  // The scan does not see every look-up. So a key in quotes counts too, unless it is a plain word or another catalog's.
  const names = new Set(
    plan.catalogs.flatMap((each) =>
      each.cultures.flatMap(({ orphans }) => orphans.map(({ key }) => nameOf(each, key))),
    ),
  );
  const isTelling = (name: string): boolean =>
    !/^[a-z]*$/.test(name) && !plan.catalogs.some((each) => catalogs.keysOf(each).find(name));
  const files = ownFiles([...scan.files, ...scan.unread.map(({ file }) => file)], scan, catalogs);
  const mentions = mentionsOf(root, files, new Set([...names].filter(isTelling)));
  return (each, key) => uses.get(`${each.catalog.id}\n${nameOf(each, key)}`) ?? mentions.get(nameOf(each, key))?.[0];
}

function nameOf({ catalog }: CatalogPlan, key: Key): string {
  return baseKeyOf(key, catalog.rules).join(".");
}
