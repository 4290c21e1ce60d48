import { CultureNames } from "../../config/CultureNames.ts";
import type { Resource } from "../../config/detectResources.ts";
import { type Environment, loadEnvironment } from "../../config/loadEnvironment.ts";
import { matchResources } from "../../config/matchResources.ts";
import { narrowPattern } from "../../config/narrowPattern.ts";
import { resolveCatalogs } from "../../config/resolveCatalogs.ts";
import type { ResourceSettings, Settings } from "../../config/settings.ts";
import { providersInEnvironment } from "../../providers/registry.ts";
import type { Problem } from "../catalog/problem.ts";
import { formats } from "../formats/registry.ts";
import { nothingFound } from "./planProject.ts";
import { findResources } from "./project.ts";

/** Settings that say what detection finds, so that they can be read and changed. */
export async function proposeSettings(root: string, env: Environment, problems: Problem[]): Promise<Settings> {
  const names = new CultureNames({});
  const detected = await findResources(root, {}, names, problems);
  if (detected.length === 0) throw nothingFound(root, problems);
  const catalogs = resolveCatalogs(root, detected, {}, names);
  const sources = new Set(catalogs.map((catalog) => catalog.sourceCulture));
  const targets = [...new Set(catalogs.flatMap((catalog) => catalog.targetCultures))].sort();
  const providers = providersInEnvironment(loadEnvironment(root, env));

  const resources: ResourceSettings[] = [];
  for (const resource of detected) {
    const own = catalogs.filter((catalog) => resource.groups.some((group) => group.template === catalog.id));
    const ownTargets = targets.filter((culture) => own.some((catalog) => catalog.targetCultures.includes(culture)));
    const lacksSome = targets.some((culture) => !ownTargets.includes(culture) && !sources.has(culture));
    for (const path of await pathsFor(root, resource, names)) {
      const format = formatUnlessPlain(path, resource.settings.format);
      resources.push({ path, format, targetCultures: lacksSome ? ownTargets : undefined });
    }
  }
  return {
    $schema: "./node_modules/locsync/config/schema.json",
    // Projects that differ each keep the source culture that they declare.
    sourceCulture: sources.size === 1 ? [...sources][0] : undefined,
    targetCultures: targets.length > 0 ? targets : undefined,
    resources,
    providers: providers.length > 0 ? providers : undefined,
  };
}

/** One pattern for all of a resource's catalogs, unless it would also take in files that detection passed over. */
async function pathsFor(root: string, { settings, groups }: Resource, names: CultureNames): Promise<string[]> {
  const templates = groups.map((group) => group.template);
  const path = narrowPattern(settings.path, templates);
  const [matched] = await matchResources(root, [{ path }], names, []);
  return matched?.groups.length === templates.length ? [path] : templates;
}

function formatUnlessPlain(path: string, name: string | undefined): string | undefined {
  const usual = formats.find((format) => format.extensions.some((extension) => path.toLowerCase().endsWith(extension)));
  return usual?.name === name ? undefined : name;
}
