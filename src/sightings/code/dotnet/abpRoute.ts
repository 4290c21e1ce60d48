import { textOfKey } from "../../../catalog/textOfKey.ts";
import { projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { CatalogPlan } from "../../../plan/plan.ts";
import type { CodeSighting } from "../codeScan.ts";
import type { Catalogs, Route } from "../platform.ts";
import { type AbpResource, viaOf } from "./via.ts";

/** ABP's JSON files name their culture, and keep their keys under `texts`. */
export function isAbpCatalog(plan: CatalogPlan, catalogs: Catalogs): boolean {
  return textsBranch(plan, catalogs) !== undefined;
}

/** ABP reads the name in any letter case. */
function textsBranch(plan: CatalogPlan, catalogs: Catalogs): string | undefined {
  const keys = catalogs.keysOf(plan);
  if (!keys.find("culture") && !keys.find("Culture")) return undefined;
  const branch = ["texts", "Texts"].find((name) => keys.isBranch(name));
  // A new module's `texts` is still empty.
  return branch ?? (keys.size === 1 ? "texts" : undefined);
}

/** ABP looks in the folder of the resource, and then in those of the resources that it inherits from. */
export function abpRoute(use: CodeSighting, plans: readonly CatalogPlan[], catalogs: Catalogs): Route {
  const { resources } = viaOf(use);
  const chain = resources?.map((resource) => plansOf(resource, plans, catalogs));
  const tried = chain?.flat() ?? plans;
  const home = chain?.[0]?.[0];
  const keyIn = (plan: CatalogPlan | undefined): string[] => [
    (plan && textsBranch(plan, catalogs)) ?? "texts",
    use.key,
  ];
  // ABP joins the keys of nested objects with two underscores.
  const names = (plan: CatalogPlan): string[] => [keyIn(plan).join("."), keyIn(plan).join(".").replaceAll("__", ".")];
  const packaged = [...new Set(resources?.flatMap(({ name, file }) => (file ? [] : name)))];
  return {
    sighting: { ...use, segments: keyIn(home), text: use.text ?? textOfKey([use.key], false) },
    home: home?.catalog.id,
    lookups: tried.flatMap((plan) => names(plan).map((key) => ({ catalog: plan.catalog.id, key }))),
    doubt: home
      ? packaged.length > 0
        ? `${home.catalog.id} inherits from ${packaged.join(" and ")}, whose texts are in a package`
        : undefined
      : `no catalog was found for ${resources?.[0]?.name ?? "the resource that is asked"}`,
  };
}

/** By the folder that the set-up names, or else by the resource's name, or else as the only one in its project. */
function plansOf(
  { name, file, shortName, folders }: AbpResource,
  plans: readonly CatalogPlan[],
  { projects }: Catalogs,
): CatalogPlan[] {
  if (!file) return [];
  const inFolders = (names: readonly string[]): CatalogPlan[] =>
    plans.filter(({ catalog }) =>
      names.some((each) => `/${catalog.id}`.toLowerCase().includes(`/${each.replace(/^\/|\/$/g, "").toLowerCase()}/{`)),
    );
  const isBeside = ({ catalog }: CatalogPlan): boolean => projectOf(projects, catalog.id) === projectOf(projects, file);
  const beside = plans.filter(isBeside);
  const stated = inFolders(folders);
  const named = stated.length > 0 ? stated : inFolders([shortName ?? name, name.replace(/Resources?$/, "")]);
  if (named.length > 0) return [...named.filter(isBeside), ...named.filter((plan) => !isBeside(plan))];
  return beside.length === 1 && (shortName !== undefined || folders.length > 0) ? beside : [];
}
