import { posix } from "node:path";
import type { Settings } from "../../config/settings.ts";
import type { Candidate } from "./candidate.ts";
import { type Declaration, declarationsFor } from "./frameworks/framework.ts";
import { emptyGroup } from "./groupFiles.ts";
import { checkPath, excluder, formatOf } from "./matchResources.ts";
import { cultureSlot, PathPattern } from "./PathPattern.ts";
import type { Search } from "./search.ts";

/** True where a new catalog may have this template: a plain path in the project, and in a resource if any is set. */
export function mayDeclare(root: string, { resources }: Settings, template: string): boolean {
  const plain = template.replaceAll(cultureSlot, "x");
  const isSafe = (segment: string): boolean =>
    /^[^.\p{Cc}\\:*?"<>|{}][^\p{Cc}\\:*?"<>|{}]{0,200}(?<![. ])$/u.test(segment) &&
    !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|^node_modules$/i.test(segment);
  if ((plain === template && !resources) || posix.normalize(plain) !== plain || !plain.split("/").every(isSafe))
    return false;
  return resources?.some(({ path }) => new PathPattern(checkPath(root, path, "path")).fitsTemplate(template)) ?? true;
}

/** The catalogs that were declared and have no files yet, each in the resource that it will be part of. */
export async function newCandidates(
  search: Search,
  { resources: listed }: Settings,
  found: readonly Candidate[],
  declarations: readonly Declaration[] = [],
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  const known = found.map(({ resource }) => resource);
  const resources = listed?.map((given) => {
    const path = checkPath(search.root, given.path, "path");
    return known.find((resource) => resource.path === path) ?? { ...given, path };
  });
  for (const template of search.newCatalogs ?? []) {
    if (found.some((each) => each.template.toLowerCase() === template.toLowerCase())) continue;
    const fitting = (resources ?? known).find(({ path }) => new PathPattern(path).fitsTemplate(template));
    if (listed && !fitting) continue;
    const resource = fitting ?? { path: template };
    const isExcluded = await excluder(resource.exclude ?? []);
    const paths = [template.replaceAll(cultureSlot, "x"), template.replace(/[._-]\{culture\}|\{culture\}[./_-]/, "")];
    if (paths.some(isExcluded)) continue;
    const group = emptyGroup(template);
    const format = formatOf(search, resource, group);
    candidates.push({
      ...group,
      format,
      resource,
      foundBy: "settings",
      declarations: declarationsFor(template, declarations),
    });
  }
  return candidates;
}
