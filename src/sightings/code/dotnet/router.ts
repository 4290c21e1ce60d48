import { posix } from "node:path";
import {
  isDictionary,
  isDotnetOnly,
  isPortableObject,
  isReadByLocalizer,
  isResw,
} from "../../../dotnet/catalogKinds.ts";
import { computedPath, projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { CodeSighting } from "../codeScan.ts";
import type { Catalogs, Route, Router } from "../platform.ts";
import { abpRoute, isAbpCatalog } from "./abpRoute.ts";
import { lexicalRoute } from "./lexicalRoute.ts";
import { orchardRoute } from "./orchardRoute.ts";
import { viaOf } from "./via.ts";

/** Says where .NET looks for each key. A new resx file is proposed only where nothing points to another system. */
export function dotnetRouter(uses: readonly CodeSighting[], catalogs: Catalogs): Router {
  const { ids, projects } = catalogs;
  const plans = [...catalogs.plans.values()];
  const byFile = new Map(catalogs.files.map(({ path, id }) => [path, id]));
  const abp = plans.filter((plan) => isAbpCatalog(plan, catalogs));
  const portable = plans.filter(({ catalog }) => isPortableObject(catalog.id));
  const withResx = new Set(ids.filter(isReadByLocalizer).map((id) => projectOf(projects, id)));
  const anyLibrary = projects.find((project) => project.localizerLibrary)?.localizerLibrary;

  /** It asks a localizer, and no catalog exists under the name that ASP.NET Core would give it. */
  const isHomeless = (use: CodeSighting): boolean =>
    viaOf(use).isLocalizer === true &&
    !(use.catalog !== undefined && ids.includes(catalogs.find(use.catalog, use) ?? ""));
  let shared: readonly string[] | undefined;

  const homelessRoute = (use: CodeSighting): Route | undefined => {
    const project = projectOf(projects, use.file);
    const hasResx = withResx.has(project);
    // A module takes the library of the application around it, unless it has resx files of its own.
    const library = project?.localizerLibrary ?? (hasResx ? undefined : abp.length > 0 ? "abp" : anyLibrary);
    if (library === "orchard") return orchardRoute(use, portable, catalogs);
    if (library === "abp") return abpRoute(use, abp, catalogs);
    const home = catalogs.find(use.catalog, use);
    if ((use.catalog === undefined && !library) || (home && !isReadByLocalizer(home))) return undefined;
    shared ??= sharedCatalogs(
      uses.filter((each) => !each.isUnsure && isHomeless(each)),
      catalogs,
    );
    if (shared.length > 0) return routeTo(nearestFirst(shared, use), use);
    if (library && !hasResx)
      return unchecked(use, "the application sets up a localizer of its own, and no catalog was found that it reads");
    if (!use.catalog?.includes(computedPath)) return undefined;
    return unchecked(use, 'only the running application knows its ResourcesPath ("locsync watch -- dotnet run")');
  };

  return (use) => {
    const { resourceFile, resourceMap, dictionaries } = viaOf(use);
    if (resourceFile !== undefined) return routeTo([byFile.get(resourceFile) ?? []].flat(), use);
    if (resourceMap !== undefined) {
      const isNamed = (id: string): boolean =>
        posix.basename(id).toLowerCase().startsWith(`${resourceMap}.`.toLowerCase());
      return routeTo(
        nearestFirst(
          ids.filter((id) => isResw(id) && (!resourceMap || isNamed(id))),
          use,
        ),
        use,
      );
    }
    if (dictionaries) {
      // A brush or an icon, or a string that is not translated.
      const isOther = dictionaries.length > 0 && !dictionaries.some((file) => byFile.has(file));
      return routeTo(isOther ? [] : nearestFirst(ids.filter(isDictionary), use), use);
    }
    return lexicalRoute(use, catalogs) ?? (isHomeless(use) ? homelessRoute(use) : undefined);
  };

  function nearestFirst(candidates: readonly string[], { file }: CodeSighting): string[] {
    const isBeside = (id: string): boolean => projectOf(projects, id) === projectOf(projects, file);
    return candidates.toSorted((a, b) => Number(isBeside(b)) - Number(isBeside(a)));
  }
}

function unchecked(sighting: CodeSighting, doubt: string): Route {
  return { sighting, home: undefined, lookups: [], doubt };
}

function routeTo(ids: readonly string[], sighting: CodeSighting): Route {
  return { sighting, home: ids[0], lookups: ids.map((catalog) => ({ catalog, key: sighting.key })) };
}

/** Libraries that keep all texts in one table show by their catalogs: those have at least half of the keys. */
function sharedCatalogs(uses: readonly CodeSighting[], catalogs: Catalogs): string[] {
  const keys = [...new Set(uses.map(({ key }) => key))];
  const holders = [...catalogs.plans.values()]
    .filter(({ catalog }) => !isDotnetOnly(catalog.id))
    .map((plan) => ({ id: plan.catalog.id, held: keys.filter((key) => catalogs.keysOf(plan).find(key)) }))
    .filter(({ held }) => held.length > 0)
    .sort((a, b) => b.held.length - a.held.length);
  return new Set(holders.flatMap(({ held }) => held)).size * 2 >= keys.length ? holders.map(({ id }) => id) : [];
}
