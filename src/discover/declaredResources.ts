import { posix } from "node:path";
import type { Settings } from "../../config/settings.ts";
import { emptyGroup } from "./groupFiles.ts";
import { checkPath, excluder, formatOf } from "./matchResources.ts";
import { cultureSlot, PathPattern } from "./PathPattern.ts";
import type { Resource, Search } from "./resource.ts";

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

/** Adds the catalogs that were declared and have no files yet, each to the resource that it will be part of. */
export async function withDeclared(
  search: Search,
  found: readonly Resource[],
  isDetected: boolean,
): Promise<Resource[]> {
  const resources = [...found];
  for (const template of search.declared ?? []) {
    const exists = resources.some(({ groups }) =>
      groups.some((each) => each.template.toLowerCase() === template.toLowerCase()),
    );
    if (exists) continue;
    const index = resources.findIndex(({ settings }) => new PathPattern(settings.path).fitsTemplate(template));
    const { settings, groups } = resources[index] ?? { settings: { path: template }, groups: [] };
    const isExcluded = await excluder(settings.exclude ?? []);
    const paths = [template.replaceAll(cultureSlot, "x"), template.replace(/[._-]\{culture\}|\{culture\}[./_-]/, "")];
    if ((index < 0 && !isDetected) || paths.some(isExcluded)) continue;
    const group = emptyGroup(template);
    const resource = { settings, groups: [...groups, { ...group, format: formatOf(search, settings, group) }] };
    resources[index < 0 ? resources.length : index] = resource;
  }
  return resources;
}
