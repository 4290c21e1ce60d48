import { CultureNames } from "../../../config/CultureNames.ts";
import { type Environment, loadEnvironment } from "../../../config/loadEnvironment.ts";
import type { ResourceSettings, Settings } from "../../../config/settings.ts";
import { providersInEnvironment } from "../../../providers/registry.ts";
import { areRelatives } from "../../catalog/culture.ts";
import type { Problem } from "../../catalog/problem.ts";
import { formatsOf } from "../../discover/chooseFormat.ts";
import { findResources } from "../../discover/discoverCatalogs.ts";
import type { Declaration } from "../../discover/frameworks/framework.ts";
import { frameworks } from "../../discover/frameworks/registry.ts";
import type { FileGroup } from "../../discover/groupFiles.ts";
import { matchResources } from "../../discover/matchResources.ts";
import { narrowPattern } from "../../discover/narrowPattern.ts";
import { PathPattern } from "../../discover/PathPattern.ts";
import { defaultSourceCulture, resolveCatalogs } from "../../discover/resolveCatalogs.ts";
import type { Resource, Search } from "../../discover/resource.ts";
import { FileCache } from "../../files/FileCache.ts";
import { nothingFound } from "../planProject.ts";

/** Settings that say what detection finds, so that they can be read and changed. */
export async function proposeSettings(root: string, env: Environment, problems: Problem[]): Promise<Settings> {
  const search = { root, names: new CultureNames({}), cache: new FileCache(root), problems };
  const apps = (await Promise.all(frameworks.map((framework) => framework.read?.(root, problems) ?? []))).flat();
  const stated = { sourceCulture: apps.find((each) => each.sourceCulture)?.sourceCulture };
  const detected = await findResources(search, stated);
  const awaited = awaitedResources(apps, detected);
  if (detected.length + awaited.length === 0) throw nothingFound(root, problems);
  const catalogs = await resolveCatalogs(search, detected, stated);
  const sources = new Set(catalogs.map((catalog) => catalog.sourceCulture));
  if (awaited.length > 0) sources.add(stated.sourceCulture ?? defaultSourceCulture);
  const supported = apps
    .flatMap((app) => app.cultures)
    .filter((each) => ![...sources].some((source) => areRelatives(source, each)));
  const targets = [...new Set([...catalogs.flatMap((catalog) => catalog.targetCultures), ...supported])].sort();
  const providers = providersInEnvironment(loadEnvironment(root, env));

  const resources: ResourceSettings[] = [...awaited];
  for (const resource of detected) {
    const own = catalogs.filter((catalog) => resource.groups.some((group) => group.template === catalog.id));
    const ownTargets = targets.filter(
      (culture) => supported.includes(culture) || own.some((catalog) => catalog.targetCultures.includes(culture)),
    );
    const lacksSome = targets.some((culture) => !ownTargets.includes(culture) && !sources.has(culture));
    const isPlain = resource.groups.every(
      (group) => formatsOf(group, search)[0] === group.format && !group.format.recognises,
    );
    const format = isPlain ? undefined : resource.settings.format;
    for (const path of await pathsFor(search, resource)) {
      const source = resource.groups.find((group) => group.template === path && isSourceAlone(group))?.neutral;
      resources.push({ path, format, source, targetCultures: lacksSome ? ownTargets : undefined });
    }
  }
  return {
    $schema: "./node_modules/locsync/config/schema.json",
    // Projects that differ each keep the source culture that they declare.
    sourceCulture: sources.size === 1 ? [...sources][0] : undefined,
    targetCultures: targets.length > 0 ? targets : undefined,
    resources: resources.sort((a, b) => (a.path < b.path ? -1 : 1)),
    providers: providers.length > 0 ? providers : undefined,
  };
}

/** The resources of applications that make their files as they run, and have made none yet. */
function awaitedResources(apps: readonly Declaration[], detected: readonly Resource[]): ResourceSettings[] {
  const templates = detected.flatMap(({ groups }) => groups.map((group) => group.template.toLowerCase()));
  return apps
    .flatMap((app) => app.awaited ?? [])
    .filter(({ folder }) => !templates.some((template) => template.startsWith(`${folder.toLowerCase()}/`)))
    .map(({ folder: _, ...resource }) => resource);
}

/** One pattern for all of a resource's catalogs, unless it would also take in files that detection passed over. */
async function pathsFor(search: Search, { settings, groups }: Resource): Promise<string[]> {
  const templates = groups.map((group) => group.template);
  const path = narrowPattern(settings.path, templates);
  // Such a pattern would take in any file that is added later.
  if (!path.includes("{culture}") || !path.includes("/")) return templates;
  const [matched] = await matchResources({ ...search, problems: [] }, [{ ...settings, path }]);
  return matched?.groups.length === templates.length ? [path] : templates;
}

/** No pattern finds a source that is named unlike its cultures' files while it has none of them. */
function isSourceAlone({ files, neutral, template }: FileGroup): boolean {
  return files.size === 0 && neutral !== template && !new PathPattern(template).matchNeutral(neutral ?? "");
}
