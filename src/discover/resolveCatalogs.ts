import type { Settings } from "../../config/settings.ts";
import type { CatalogRules } from "../catalog/catalog.ts";
import { areRelatives, parentsOf } from "../catalog/culture.ts";
import type { Format } from "../formats/format.ts";
import { catalogRules } from "./catalogRules.ts";
import { frameworks } from "./frameworks/registry.ts";
import type { FileGroup } from "./groupFiles.ts";
import { loadSyntax } from "./loadSyntax.ts";
import { openGroup } from "./openGroup.ts";
import { cultureSlot } from "./PathPattern.ts";
import type { Resource, Search } from "./resource.ts";
import { cultureSpeller } from "./spellCulture.ts";

/** Where one catalog's files are, and what applies to them. */
export interface CatalogFiles {
  readonly id: string;
  readonly format: Format;
  readonly formatName: string;
  readonly sourceCulture: string;
  readonly targetCultures: readonly string[];
  /** The file that lacks the culture part. */
  readonly neutral: string | undefined;
  /** The files that exist, by culture. */
  readonly paths: ReadonlyMap<string, string>;
  readonly rules: CatalogRules;
  spelling(culture: string): string;
  /** The path that a culture's new file gets. */
  newPath(culture: string): string;
}

export const defaultSourceCulture = "en";

/** Settles each catalog's format, source culture and target cultures. `only` stands for `--to`. */
export async function resolveCatalogs(
  search: Search,
  found: readonly Resource[],
  settings: Settings,
  only?: readonly string[],
): Promise<CatalogFiles[]> {
  const { root, names } = search;
  for (const { settings } of found) await loadSyntax(root, settings.syntax);
  const resources = await Promise.all(
    found.map(async ({ settings, groups }) => ({
      settings,
      groups: await Promise.all(groups.map((group) => openGroup(search, group))),
    })),
  );
  const finders = frameworks.flatMap((framework) => framework.sourceCultures?.(root) ?? []);
  const declaredFor = (template: string): string | undefined => finders.map((find) => find(template)).find(Boolean);
  const inProject = culturesOf(resources.flatMap((resource) => resource.groups));

  return resources.flatMap(({ settings: resource, groups }) => {
    const spell = cultureSpeller(groups, names);
    const inResource = culturesOf(groups);
    // Where one resource has `de` and another `de-DE`, neither gains the other's.
    const present = inProject.filter(
      (culture) => inResource.includes(culture) || !inResource.some((own) => areRelatives(own, culture)),
    );
    const own = resource.targetCultures?.map((name) => names.require(name));
    const listed = own ?? settings.targetCultures?.map((name) => names.require(name));
    const wanted = only?.filter((culture) => own?.includes(culture) ?? true) ?? listed ?? present;

    return groups.map((group): CatalogFiles => {
      const stated = resource.sourceCulture ?? settings.sourceCulture;
      const named = stated
        ? names.require(stated)
        : (declaredFor(group.template) ?? group.sourceCulture ?? defaultSourceCulture);
      const sourceCulture = sourceAmong(group, named, [...(only ?? []), ...(listed ?? [])]);
      const spelling = (culture: string): string => group.files.get(culture)?.spelling ?? spell(culture);
      return {
        id: group.template,
        format: group.format,
        formatName: group.formatName,
        sourceCulture,
        targetCultures: [...new Set(wanted)].filter(
          (culture) => culture !== sourceCulture && culture !== named && !group.excluded.has(culture),
        ),
        neutral: group.neutral,
        paths: new Map([...group.files].map(([culture, file]) => [culture, file.path])),
        rules: catalogRules(resource, group.format),
        spelling,
        newPath: (culture) => group.template.replaceAll(cultureSlot, () => spelling(culture)),
      };
    });
  });
}

function culturesOf(groups: readonly FileGroup[]): string[] {
  const cultures = groups.flatMap((group) => [...group.files.keys()].filter((culture) => !group.excluded.has(culture)));
  return [...new Set(cultures)].sort();
}

/** A catalog that has no `en` takes its `en-US` or `en-GB` as the source, and the other way round. */
function sourceAmong(group: FileGroup, culture: string, targets: readonly string[]): string {
  if ((group.neutral && group.neutral !== group.template) || group.files.has(culture)) return culture;
  const relatives = [...group.files.keys()].filter((each) => !targets.includes(each) && areRelatives(each, culture));
  if (relatives.length === 0) return culture;
  const { language, region } = new Intl.Locale(culture).maximize();
  const preferred = [...parentsOf(culture), `${language}-${region}`, ...relatives];
  return preferred.find((each) => relatives.includes(each)) ?? culture;
}
