import type { CultureNames } from "../../../config/CultureNames.ts";
import type { DatabaseSettings, Settings } from "../../../config/settings.ts";
import { byKey } from "../../catalog/byKey.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import { defaultSourceCulture } from "../../catalog/culture.ts";
import { EntryList } from "../../catalog/EntryList.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { Problem } from "../../catalog/problem.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";
import { catalogRules } from "../../discover/catalogRules.ts";
import { unknownCultureIn } from "../../discover/groupFiles.ts";
import type { Contents, Tables } from "./tables/tables.ts";

/** A database resource, and what the project says about cultures. `only` stands for `--to`. */
export interface DatabaseResource {
  readonly root: string;
  readonly resource: DatabaseSettings;
  readonly settings: Settings;
  readonly names: CultureNames;
  readonly only: readonly string[] | undefined;
}

/**
 * Makes a catalog of what the tables hold. `spell` gives a culture as the database has it, or should. `shadowing` is the
 * source culture's spelling, where it has rows beside the invariant ones.
 */
export function databaseCatalog(
  { resource, settings, names, only }: DatabaseResource,
  id: string,
  tables: Tables,
  contents: Contents,
  problems: Problem[],
): { catalog: Catalog; spell: (culture: string) => string; shadowing: string | undefined } {
  const { entries, active, inactive = [] } = contents;
  const spellings = new Map<string, string>();
  const rowsIn = (spelling: string): number => entries.get(spelling)?.length ?? 0;
  // Of two spellings, the fuller one counts. A fill keeps it so, whereas the first row's would change with any new key.
  const all = [...new Set([...entries.keys(), ...(active ?? []), ...inactive].filter(Boolean))];
  for (const spelling of all.sort((a, b) => rowsIn(b) - rowsIn(a))) {
    const culture = names.named(spelling);
    if (!culture) problems.push(unknownCultureIn(id, spelling));
    else if (!spellings.has(culture)) spellings.set(culture, spelling);
    else if (rowsIn(spelling) > 0) {
      const message = `Skipped: the rows of "${spelling}", since "${spellings.get(culture)}" is ${culture} too. Give them one spelling.`;
      problems.push({ severity: "warning", code: "duplicate-culture", file: id, message });
    }
  }
  const cultures = new Map([...spellings].map(([culture, spelling]) => [culture, entries.get(spelling) ?? []]));

  const stated = resource.sourceCulture ?? settings.sourceCulture ?? contents.sourceCulture;
  const sourceCulture = (stated && names.named(stated)) || defaultSourceCulture;
  const invariant = entries.get("");
  const own = (cultures.get(sourceCulture) ?? []).filter((entry) => entry.text !== "");
  if (invariant) cultures.set(sourceCulture, [...byKey([...invariant, ...own], {}).values()]);
  else if (tables.rules.keyIsText) cultures.set(sourceCulture, withKeysAsTexts(cultures.get(sourceCulture) ?? []));

  const found = [...spellings].filter(([, spelling]) => !inactive.includes(spelling)).map(([culture]) => culture);
  const ofResource = resource.targetCultures?.map((name) => names.require(name));
  const listed = ofResource ?? settings.targetCultures?.map((name) => names.require(name));
  const wanted = only?.filter((culture) => ofResource?.includes(culture) ?? true) ?? listed ?? found.sort();
  const excluded = resource.excludeCultures?.map((name) => names.require(name)) ?? [];
  const usesUnderscore = [...spellings.values()].some((spelling) => spelling.includes("_"));
  return {
    catalog: {
      id,
      sourceCulture,
      targetCultures: [...new Set(wanted)].filter(
        (culture) => culture !== sourceCulture && !excluded.includes(culture),
      ),
      cultures: new Map([...cultures].map(([culture, each]) => [culture, new EntryList(each)])),
      isNeutral: invariant !== undefined,
      rules: catalogRules(resource, { ...tables.rules, syntax: tables.rules.usualSyntax }, settings),
      locate: () => id,
    },
    shadowing: invariant && spellings.get(sourceCulture),
    spell(culture) {
      if (culture === sourceCulture && invariant) return "";
      return (
        spellings.get(culture) ?? names.aliasOf(culture) ?? (usesUnderscore ? culture.replaceAll("-", "_") : culture)
      );
    },
  };
}

/** In the source culture, a row with no text of its own stands for its key. */
function withKeysAsTexts(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => {
    const text = entry.text || textOfKey(entry.key, true);
    return text ? [{ ...entry, text }] : [];
  });
}
