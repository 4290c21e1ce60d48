import type { Settings } from "../../config/settings.ts";
import { withDeclared } from "./declaredResources.ts";
import { detectResources } from "./detectResources.ts";
import { matchResources } from "./matchResources.ts";
import { type CatalogFiles, defaultSourceCulture, resolveCatalogs } from "./resolveCatalogs.ts";
import type { Resource, Search } from "./resource.ts";

/** A project's files -> its catalogs. `only` stands for `--to`. */
export async function discoverCatalogs(
  search: Search,
  settings: Settings,
  only?: readonly string[],
): Promise<CatalogFiles[]> {
  return resolveCatalogs(search, await findResources(search, settings), settings, only);
}

export async function findResources(search: Search, settings: Settings): Promise<Resource[]> {
  const resources = settings.resources
    ? await matchResources(search, settings.resources)
    : await detectResources(search, search.names.require(settings.sourceCulture ?? defaultSourceCulture));
  search.problems.push(...resources.flatMap(({ groups }) => groups.flatMap((group) => group.skipped)));
  return withDeclared(search, resources, !settings.resources);
}
