import { existsSync } from "node:fs";
import { join } from "node:path";
import { CultureNames } from "../../../config/CultureNames.ts";
import { type Environment, loadEnvironment } from "../../../config/loadEnvironment.ts";
import type { ResourceSettings, Settings } from "../../../config/settings.ts";
import { providersInEnvironment } from "../../../providers/registry.ts";
import { areRelatives, defaultSourceCulture } from "../../catalog/culture.ts";
import type { Problem } from "../../catalog/problem.ts";
import { formatsOf } from "../../discover/chooseFormat.ts";
import { type DiscoveredCatalog, discoverCatalogs } from "../../discover/discoverCatalogs.ts";
import type { OpenCatalog } from "../../discover/openCatalogs.ts";
import type { Search } from "../../discover/search.ts";
import { FileCache } from "../../files/FileCache.ts";
import { nothingFound } from "../nothingFound.ts";
import { earlierTargetsIn } from "../project.ts";
import { eachByItself, sharedPattern } from "./resourcePaths.ts";

/** Catalogs that one resource can describe, and all that it says but where they are. */
interface Alike {
  readonly settings: Omit<ResourceSettings, "path">;
  readonly catalogs: OpenCatalog[];
}

/** Settings that lead to exactly the catalogs and cultures that detection finds, so that they can be read and changed. */
export async function proposeSettings(root: string, env: Environment, problems: Problem[]): Promise<Settings> {
  const names = new CultureNames({});
  const detection = { root, names, cache: new FileCache(root), problems, earlierTargets: earlierTargetsIn(root) };
  const { catalogs, sourceless, awaited, cultureAliases } = await discoverCatalogs(detection, {});
  if (catalogs.length + awaited.length === 0 && sourceless.length === 0) throw nothingFound(root, problems);
  // For `init`, a resource that has no files yet is no problem.
  problems.splice(0, problems.length, ...problems.filter(({ code }) => code !== "no-files-yet"));

  const sources = catalogs.map(({ origin }) => origin.source.named);
  const awaitedSources = awaited.map((each) => names.named(each.sourceCulture ?? "") ?? defaultSourceCulture);
  const [commonest] = byFrequency([...sources, ...awaitedSources]);
  // A setting for all would answer for the catalogs whose source culture is in doubt.
  const sourceCulture = sourceless.length > 0 ? undefined : commonest;
  const awaitedTargets = awaited.flatMap(({ cultures = [] }, index) =>
    cultures.filter((culture) => !areRelatives(culture, awaitedSources[index] ?? defaultSourceCulture)),
  );
  const waitingTargets = catalogs.length === 0 ? sourceless.flatMap(({ files }) => [...files.keys()]) : [];
  const targets = [
    ...new Set([...catalogs.flatMap((each) => each.targetCultures), ...awaitedTargets, ...waitingTargets]),
  ].sort();
  const shared = {
    sourceCulture,
    targetCultures: targets.length > 0 ? targets : undefined,
    cultureAliases: Object.keys(cultureAliases).length > 0 ? cultureAliases : undefined,
  };
  const search = { ...detection, names: new CultureNames(shared), problems: [] };

  const groups = new Map<string, Alike>();
  const add = (catalog: OpenCatalog, cultures: Alike["settings"]): void => {
    const isClear = !catalog.format.recognises && formatsOf(catalog, search)[0] === catalog.format;
    const settings = { format: isClear ? undefined : catalog.format.name, ...cultures };
    const id = JSON.stringify([catalog.resource.path, settings]);
    groups.set(id, { settings, catalogs: [...(groups.get(id)?.catalogs ?? []), catalog] });
  };
  for (const catalog of catalogs) add(catalog.origin, ownCultures(catalog, sourceCulture, targets));
  for (const catalog of sourceless) add(catalog, {});
  const awaitedResources = awaited.flatMap(({ awaited: resource }, index) =>
    resource
      ? [{ ...resource, sourceCulture: awaitedSources[index] === sourceCulture ? undefined : awaitedSources[index] }]
      : [],
  );

  const settingsWith = (resources: readonly ResourceSettings[]): Settings => {
    const distinct = [...new Map(awaitedResources.map((each) => [each.path, each])).values()];
    return { ...shared, resources: [...resources.toSorted((a, b) => (a.path < b.path ? -1 : 1)), ...distinct] };
  };
  const short: ResourceSettings[] = [];
  for (const group of groups.values()) short.push(...(await sharedPattern(search, group.catalogs, group.settings)));
  const long = [...groups.values()].flatMap((group) => eachByItself(group.catalogs, group.settings));
  const found = (await leadsTo(search, settingsWith(short), catalogs)) ? settingsWith(short) : settingsWith(long);
  const providers = providersInEnvironment(loadEnvironment(root, env));
  // Editors warn of a schema that they cannot load, and a project without npm packages will never have this one.
  const usesNpm = ["package.json", "node_modules/locsync"].some((path) => existsSync(join(root, path)));
  return {
    $schema: usesNpm ? "./node_modules/locsync/config/schema.json" : undefined,
    ...found,
    providers: providers.length > 0 ? providers : undefined,
  };
}

/** Where a catalog's cultures differ from the project's. Leaving some out, and not listing the rest, lets new ones reach it. */
function ownCultures(
  { sourceCulture, targetCultures, origin }: DiscoveredCatalog,
  projectSource: string | undefined,
  projectTargets: readonly string[],
): Alike["settings"] {
  // `en` stands for a catalog's `en-US` only while that is no target.
  const isUsual =
    origin.source.named === projectSource &&
    (sourceCulture === projectSource || !projectTargets.includes(sourceCulture));
  const lacking = projectTargets.filter((culture) => culture !== sourceCulture && !targetCultures.includes(culture));
  const excluded = isUsual ? lacking.filter((culture) => culture !== projectSource) : lacking;
  return {
    sourceCulture: isUsual ? undefined : sourceCulture,
    excludeCultures: excluded.length > 0 ? excluded : undefined,
  };
}

function byFrequency(values: readonly string[]): string[] {
  const countOf = (value: string): number => values.filter((each) => each === value).length;
  return [...new Set(values)].sort((a, b) => countOf(b) - countOf(a));
}

/** Patterns can take each other's files, so they are tried before they are written. */
async function leadsTo(search: Search, settings: Settings, expected: readonly DiscoveredCatalog[]): Promise<boolean> {
  const summaryOf = (catalogs: readonly DiscoveredCatalog[]): string =>
    catalogs
      .map(({ id, neutral, sourceCulture, targetCultures, paths }) =>
        JSON.stringify([id, neutral, sourceCulture, targetCultures, [...paths.values()].sort()]),
      )
      .sort()
      .join();
  const { catalogs } = await discoverCatalogs({ ...search, names: new CultureNames(settings) }, settings);
  return summaryOf(catalogs) === summaryOf(expected);
}
