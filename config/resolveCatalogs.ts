import { extname } from "node:path";
import type { CatalogRules } from "../src/catalog/catalog.ts";
import { areRelatives, parentsOf } from "../src/catalog/culture.ts";
import type { Format } from "../src/formats/format.ts";
import { formats } from "../src/formats/registry.ts";
import type { CultureNames } from "./CultureNames.ts";
import type { Resource } from "./detectResources.ts";
import type { FileGroup } from "./groupFiles.ts";
import { neutralLanguageFinder } from "./neutralLanguage.ts";
import { cultureSlot, escapeRegExp } from "./PathPattern.ts";
import { SettingsError } from "./SettingsError.ts";
import type { ResourceSettings, Settings } from "./settings.ts";
import { cultureSpeller } from "./spellCulture.ts";

/** Where one catalog's files are, and what applies to them. */
export interface CatalogFiles {
  readonly id: string;
  readonly format: Format;
  readonly sourceCulture: string;
  readonly targetCultures: readonly string[];
  /** The file that lacks the culture part. */
  readonly neutral: string | undefined;
  /** The files that exist, by culture. */
  readonly paths: ReadonlyMap<string, string>;
  readonly rules: CatalogRules;
  /** The path that a culture's new file gets. */
  newPath(culture: string): string;
}

export const defaultSourceCulture = "en";

/** Settles each catalog's format, source culture and target cultures. `only` stands for `--to`. */
export function resolveCatalogs(
  root: string,
  resources: readonly Resource[],
  settings: Settings,
  names: CultureNames,
  only?: readonly string[],
): CatalogFiles[] {
  const declaredLanguage = neutralLanguageFinder(root);
  const inProject = culturesOf(resources.flatMap((resource) => resource.groups));

  return resources.flatMap(({ settings: resource, groups }) => {
    const spell = cultureSpeller(groups, names);
    const inResource = culturesOf(groups);
    // Where the resx files have `de` and the JSON files `de-DE`, neither gains the other's.
    const found = inProject.filter(
      (culture) => inResource.includes(culture) || !inResource.some((own) => areRelatives(own, culture)),
    );
    const own = resource.targetCultures?.map((name) => names.require(name));
    const listed = own ?? settings.targetCultures?.map((name) => names.require(name));
    const wanted = only?.filter((culture) => own?.includes(culture) ?? true) ?? listed ?? found;

    return groups.map((group): CatalogFiles => {
      const format = formatOf(resource, group.template);
      const stated = resource.sourceCulture ?? settings.sourceCulture;
      const declared = stated ? names.require(stated) : format.name === "resx" && declaredLanguage(group.template);
      const named = declared || defaultSourceCulture;
      const sourceCulture = sourceAmong(group, named, [...(only ?? []), ...(listed ?? [])]);
      return {
        id: group.template,
        format,
        sourceCulture,
        targetCultures: [...new Set(wanted)].filter(
          (culture) => culture !== sourceCulture && culture !== named && !group.excluded.has(culture),
        ),
        neutral: group.neutral,
        paths: new Map([...group.files].map(([culture, file]) => [culture, file.path])),
        rules: rulesOf(resource, format),
        newPath: (culture) => group.template.replaceAll(cultureSlot, () => spell(culture)),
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
  if (group.neutral || group.files.has(culture)) return culture;
  const relatives = [...group.files.keys()].filter((each) => !targets.includes(each) && areRelatives(each, culture));
  if (relatives.length === 0) return culture;
  const { language, region } = new Intl.Locale(culture).maximize();
  const preferred = [...parentsOf(culture), `${language}-${region}`, ...relatives];
  return preferred.find((each) => relatives.includes(each)) ?? culture;
}

function formatOf(resource: ResourceSettings, template: string): Format {
  const extension = extname(template).toLowerCase();
  const format = formats.find((each) =>
    resource.format ? each.name === resource.format : each.extensions.includes(extension),
  );
  if (format) return format;
  const choices = formats.map((each) => each.name).join(", ");
  throw new SettingsError(
    `The format of "${template}" is not known. Set the resource's "format" to one of ${choices}.`,
  );
}

function rulesOf(resource: ResourceSettings, format: Format): CatalogRules {
  const globs = (resource.ignoreKeys ?? []).map((glob) => glob.split(/\*+/).map(escapeRegExp).join(".*"));
  const ignored = globs.length > 0 ? new RegExp(`^(?:${globs.join("|")})$`, "s") : undefined;
  return {
    inherits: resource.inherit ?? format.inherits ?? false,
    syntax: resource.syntax,
    usualSyntax: format.syntax,
    plurals: format.plurals,
    keyIsText: resource.keyIsText,
    ignores: ignored && ((name) => ignored.test(name)),
  };
}
