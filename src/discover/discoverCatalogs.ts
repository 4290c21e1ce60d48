import type { Settings } from "../../config/settings.ts";
import { type Candidate, explain } from "./candidate.ts";
import type { CatalogFiles } from "./catalogFiles.ts";
import { catalogRules } from "./catalogRules.ts";
import { type Targets, targetChooser } from "./chooseTargets.ts";
import { type Detection, detectCandidates } from "./detect/detectCandidates.ts";
import { matchResources } from "./matchResources.ts";
import { newCandidates } from "./newCatalogs.ts";
import { type OpenCatalog, openCatalogs } from "./openCatalogs.ts";
import { cultureSlot } from "./PathPattern.ts";
import type { Search } from "./search.ts";
import { type Weighed, weighCatalogs } from "./weigh/weighCatalogs.ts";

/** A catalog's files, and what `init` needs to write them down. */
export interface DiscoveredCatalog extends CatalogFiles {
  readonly origin: OpenCatalog;
}

export interface Discovery extends Pick<Detection, "awaited" | "cultureAliases"> {
  readonly catalogs: readonly DiscoveredCatalog[];
  /** Catalogs that are left alone until the settings give their source culture. */
  readonly sourceless: readonly OpenCatalog[];
}

/**
 * A project's files -> its catalogs. Find the candidates by their names, open them, weigh what they hold, and choose
 * the cultures of those that remain. `only` stands for `--to`.
 */
export async function discoverCatalogs(
  given: Search,
  settings: Settings,
  only?: readonly string[],
): Promise<Discovery> {
  const detection = settings.resources ? undefined : await detectCandidates(given, settings, only);
  const search = detection?.search ?? given;
  const found = detection?.candidates ?? (await matchResources(search, settings.resources ?? []));
  const candidates = [...found, ...(await newCandidates(search, settings, found, detection?.declarations))];
  const { taken, sourceless } = weighCatalogs(search, await openCatalogs(search, candidates, settings, only));
  search.problems.push(...taken.flatMap(({ catalog }) => catalog.skipped));
  return {
    catalogs: withTargets(search, taken, settings, only),
    sourceless,
    awaited: detection?.awaited ?? [],
    cultureAliases: detection?.cultureAliases ?? {},
  };
}

/** The catalog that these files make, whatever they hold. */
export async function catalogOf(
  search: Search,
  candidate: Candidate,
  settings: Settings,
  targets: readonly string[],
): Promise<CatalogFiles | undefined> {
  const opened = await openCatalogs(search, [candidate], settings, targets);
  const taken = opened.map((catalog) => ({ catalog, reason: "" }));
  return withTargets(search, taken, settings, targets)[0];
}

function withTargets(
  search: Search,
  taken: readonly Weighed[],
  settings: Settings,
  only: readonly string[] | undefined,
): DiscoveredCatalog[] {
  const catalogs = taken.map(({ catalog }) => catalog);
  const targetsOf = targetChooser(search, catalogs, settings, only);
  return taken.map(({ catalog, reason }) => {
    const { template, neutral, files, reader, resource, source } = catalog;
    const targets = targetsOf(catalog);
    explainTaken(search, catalog, reason, targets);
    const { syntax, builtInKeys } = catalog.defaults;
    const rules = catalogRules(resource, reader.format, settings);
    return {
      id: template,
      sourceCulture: source.culture,
      targetCultures: targets.cultures,
      neutral,
      paths: new Map([...files].map(([culture, file]) => [culture, file.path])),
      rules: {
        ...rules,
        usualSyntax: syntax ?? rules.usualSyntax,
        isBuiltIn: builtInKeys && ((name) => builtInKeys.test(name)),
      },
      reader,
      newPath: (culture) => template.replaceAll(cultureSlot, () => catalog.spell(culture)),
      origin: catalog,
    };
  });
}

function explainTaken(search: Search, catalog: OpenCatalog, reason: string, targets: Targets): void {
  const { verdicts } = search;
  if (!verdicts) return;
  const { source, neutral } = catalog;
  explain(search, catalog, catalog.format.name, true, (culture = source.culture) => {
    if (culture === source.culture) return `${reason} The source culture is ${culture}, ${source.reason}.`;
    if (targets.cultures.includes(culture)) return reason;
    return `It is read, and not filled: ${targets.left.get(culture) ?? `${culture} is no target culture`}.`;
  });
  const ofNeutral = verdicts.get(neutral ?? "");
  if (ofNeutral) verdicts.set(ofNeutral.file, { ...ofNeutral, culture: source.culture });
}
