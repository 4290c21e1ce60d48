import type { Settings } from "../../config/settings.ts";
import { areRelatives, parentsOf } from "../catalog/culture.ts";
import { FormatError } from "../formats/format.ts";
import { listOf, type OpenCatalog } from "./openCatalogs.ts";
import type { Search } from "./search.ts";

export interface Targets {
  readonly cultures: readonly string[];
  /** Why a culture that has a file is not among them. */
  readonly left: ReadonlyMap<string, string>;
}

/** Gives a function that chooses a catalog's target cultures. `only` stands for `--to`. */
export function targetChooser(
  search: Search,
  catalogs: readonly OpenCatalog[],
  settings: Settings,
  only?: readonly string[],
): (catalog: OpenCatalog) => Targets {
  const tagsOf = (names: readonly string[] | undefined): string[] | undefined =>
    names?.map((name) => search.names.require(name));
  let found: ((catalog: OpenCatalog) => Targets) | undefined;

  return (catalog) => {
    const { resource, source, excluded } = catalog;
    const own = tagsOf(resource.targetCultures);
    const listed = only ?? own ?? tagsOf(settings.targetCultures);
    if (!listed) found ??= foundCultures(search, catalogs);
    const wanted: Targets = listed ? { cultures: listed, left: new Map() } : (found?.(catalog) ?? noTargets);
    const barred = tagsOf(resource.excludeCultures);
    const whyNot = (culture: string): string | undefined => {
      if (own && !own.includes(culture)) return 'its resource\'s "targetCultures" do not list it';
      if (barred?.includes(culture)) return 'its resource\'s "excludeCultures" list it';
      return excluded.has(culture) ? 'its resource\'s "exclude" leaves that file out' : undefined;
    };
    const others = [...new Set(wanted.cultures)].filter((each) => each !== source.culture && each !== source.named);
    for (const culture of only ? others.filter(whyNot) : []) {
      const message = `${culture} was skipped: ${whyNot(culture)}.`;
      search.problems.push({ severity: "warning", code: "skipped", file: catalog.template, culture, message });
    }
    return { cultures: others.filter((culture) => !whyNot(culture)), left: wanted.left };
  };
}

const noTargets: Targets = { cultures: [], left: new Map() };

/** Where the settings list no cultures, every catalog gets those of the whole project. */
function foundCultures(search: Search, catalogs: readonly OpenCatalog[]): (catalog: OpenCatalog) => Targets {
  const own = new Map(catalogs.map((catalog) => [catalog, ownCultures(search, catalog)]));
  const culturesOf = (some: readonly OpenCatalog[]): Set<string> =>
    new Set(some.flatMap((catalog) => own.get(catalog)?.cultures ?? []));
  const inProject = [...culturesOf(catalogs)].sort();
  const byResource = new Map<object, string[]>();

  return (catalog) => {
    const { resource, source, files } = catalog;
    const mine = own.get(catalog) ?? noTargets;
    if (catalog.declarations.some((each) => each.hasAllCultures)) return mine;
    let cultures = byResource.get(resource);
    if (!cultures) {
      const inResource = [...culturesOf(catalogs.filter((each) => each.resource === resource))];
      // Where one resource has `de` and another `de-DE`, neither gains the other's.
      cultures = inProject.filter(
        (each) => inResource.includes(each) || !inResource.some((a) => areRelatives(a, each)),
      );
      byResource.set(resource, cultures);
    }
    // `en-US`, the source of another catalog, is no culture to translate `en` into.
    const isOtherSource = (culture: string): boolean =>
      !files.has(culture) &&
      areRelatives(culture, source.culture) &&
      catalogs.some((each) => each.source.culture === culture);
    return { cultures: cultures.filter((each) => !mine.left.has(each) && !isOtherSource(each)), left: mine.left };
  };
}

/** The cultures that a catalog has files for or that its framework lists, its source's among them. */
function ownCultures({ names }: Search, catalog: OpenCatalog): Targets {
  const present = [...catalog.files.keys()].filter((culture) => !catalog.excluded.has(culture));
  const left = overlaysOf(catalog);
  const declared = catalog.declarations.flatMap(({ cultures = [] }) =>
    cultures.flatMap((name) => names.named(name) ?? []),
  );
  // A listed `zh-Hans` is served by the file that the project calls `zh-CN`.
  const filesFor = (culture: string): string[] =>
    present.includes(culture)
      ? [culture]
      : present.filter((each) => !declared.includes(each) && areRelatives(each, culture));
  const isSourceLanguage = (culture: string): boolean => areRelatives(culture, catalog.source.culture);
  const awaited = declared.filter((culture) => filesFor(culture).length === 0 && !isSourceLanguage(culture));
  const complete = catalog.declarations.find((each) => each.hasAllCultures);
  if (complete) {
    const served = declared.flatMap(filesFor);
    for (const culture of present.filter((each) => !served.includes(each) && each !== catalog.source.culture))
      left.set(culture, `${complete.file} does not list ${culture}`);
  }
  return { cultures: [...present, ...awaited].filter((culture) => !left.has(culture)).sort(), left };
}

/**
 * An empty `en-US.json` beside the source `en.json` shows that the application lays regional files over their parents.
 * Its other regional files that hold under half of their parent's texts are then overlays too.
 */
function overlaysOf(catalog: OpenCatalog): Map<string, string> {
  const { files, source, reader } = catalog;
  const overlays = new Map<string, string>();
  // The planner sees to formats whose runtime is known to fall back.
  if (catalog.resource.inherit ?? reader.format.inherits) return overlays;
  const isEmpty = (culture: string, path: string): boolean => {
    const content = reader.read(path, culture);
    return !(content instanceof FormatError) && content.entries.length === 0;
  };
  const isChildOfSource = (culture: string): boolean =>
    culture.startsWith(`${source.culture}-`) && areRelatives(culture, source.culture);
  if (![...files].some(([culture, { path }]) => isChildOfSource(culture) && isEmpty(culture, path))) return overlays;
  for (const culture of files.keys()) {
    const parent = parentsOf(culture).find((each) => files.has(each) || each === source.culture);
    if (!parent) continue;
    const parentSize = listOf(catalog, files.has(parent) ? parent : undefined).length;
    if (listOf(catalog, culture).length * 2 < parentSize) overlays.set(culture, `it is an overlay on ${parent}`);
  }
  return overlays;
}
