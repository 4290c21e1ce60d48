import type { Entry } from "../../catalog/entry.ts";
import { guessLanguage } from "../../catalog/guessLanguage.ts";
import { keyId } from "../../catalog/key.ts";
import { cultureOfCommonName } from "../../catalog/languageName.ts";
import { listingAdvice, type Objection } from "../candidate.ts";
import { pathsOf, unknownCultureIn } from "../groupFiles.ts";
import { entriesOf, type OpenCatalog, sourceEntriesOf } from "../openCatalogs.ts";
import { cultureSlot } from "../PathPattern.ts";
import type { Search } from "../search.ts";
import { keysOf } from "./sourceElsewhere.ts";

/**
 * Gives a function that objects to a translation which looks like a catalog of its own, because its culture is spelled
 * in an unknown way: `Strings.de-formal.resx` beside `Strings.resx`.
 */
export function strayFinder(catalogs: readonly OpenCatalog[]): (catalog: OpenCatalog) => Objection | undefined {
  const parted = catalogs.flatMap((catalog) => {
    const [before = "", after, further] = catalog.template.split(cultureSlot);
    return after === undefined || further !== undefined ? [] : [{ catalog, before, after }];
  });
  return (stray) => {
    const [path, other] = pathsOf(stray);
    const isSpelledOut = stray.foundBy === "settings" && stray.resource.path === stray.template;
    // By its name alone, `jbo_en.json` is the English of a catalog "jbo". It is Lojban.
    const isNamedSource = stray.foundBy !== "name" && stray.files.has(stray.source.culture);
    if (path === undefined || other !== undefined || isSpelledOut || isNamedSource) return undefined;
    for (const { catalog, before, after } of parted) {
      if (catalog.template === stray.template || !path.startsWith(before) || !path.endsWith(after)) continue;
      const spelling = path.slice(before.length, path.length - after.length);
      if (!/^[^/.]+$/.test(spelling)) continue;
      const entries = entriesOf(stray, stray.neutral ? undefined : [...stray.files.keys()][0]);
      const source = sourceEntriesOf(catalog);
      // A translation that is hardly begun still has the source's texts.
      const isBegun = /^[a-z]{2,3}[-_][a-z]{2}$/i.test(spelling) && shareOfKnownKeys(entries, keysOf(source)) > 0.5;
      if (!isBegun && !translates(entries, source)) continue;
      return {
        reason: `It seems to translate ${catalog.template}, but "${spelling}" is not a known culture.`,
        advice: 'If it is one, map it in "cultureAliases".',
      };
    }
    return undefined;
  };
}

/** Objects to a lone file that looks like a catalog of its own only because of a slip in its path. */
export function misplacedFile(stray: OpenCatalog, catalogs: readonly OpenCatalog[]): Objection | undefined {
  const { template, foundBy } = stray;
  if (foundBy === "settings" || pathsOf(stray).length > 1) return undefined;
  const advice = `Move or rename it. ${listingAdvice(stray)}`;
  if (/\p{Cf}/u.test(template)) return { reason: "Its path has an invisible character.", advice };
  // `locale/tr/id/app.po` lies in the Turkish folder of `locale/{culture}/app.po`.
  const [, folder, rest] = /^(.*?)([^/]+\/\{culture\}\/.*)$/.exec(template) ?? [];
  if (rest === undefined) return undefined;
  const home = catalogs.find((each) => pathsOf(each).includes(folder + rest.replace(`${cultureSlot}/`, "")));
  return home && { reason: `It lies inside another culture's folder of ${home.template}.`, advice };
}

/** A bilingual file with no culture in its name is taken for a template, unless it turns out to hold translations. */
export function unnamedTranslation(catalog: OpenCatalog): Objection | undefined {
  const { neutral, files, reader, foundBy, template } = catalog;
  if (foundBy !== "name" || !reader.format.bilingual || files.size > 0 || !neutral || neutral === template)
    return undefined;
  const asTarget = reader.read(neutral, "und");
  const entries = "entries" in asTarget ? asTarget.entries.all().filter(({ text }) => text !== "") : [];
  if (!translates(entries, sourceEntriesOf(catalog))) return undefined;
  return {
    reason: "It holds translations, but its name has no known culture.",
    advice: 'Map that part of its name in "cultureAliases".',
  };
}

/** NaN where there are no entries. */
function shareOfKnownKeys(entries: readonly Entry[], known: ReadonlySet<string>): number {
  return entries.filter(({ key }) => known.has(keyId(key))).length / entries.length;
}

function translates(entries: readonly Entry[], source: readonly Entry[]): boolean {
  const texts = new Map(source.map(({ key, text }) => [keyId(key), text]));
  const changed = entries.filter(({ key, text }) => (texts.get(keyId(key)) ?? text) !== text);
  return changed.length * 2 > entries.length && guessLanguage(changed.map(({ text }) => text)) !== "en";
}

/** `Course.German.resx` may be about German. A language's name is a culture only in a file with the source's keys. */
export function withoutUnsureNames({ names }: Search, catalog: OpenCatalog): OpenCatalog {
  if (catalog.format.spelling?.read) return catalog;
  const named = [...catalog.files].filter(
    ([culture, { spelling, path }]) =>
      culture !== catalog.source.culture &&
      path !== catalog.template &&
      cultureOfCommonName(spelling) &&
      !names.listed(spelling),
  );
  const source = named.length > 0 ? sourceEntriesOf(catalog) : [];
  if (source.length === 0) return catalog;
  const known = keysOf(source);
  const unsure = named.filter(([culture]) => shareOfKnownKeys(entriesOf(catalog, culture), known) < 0.5);
  return {
    ...catalog,
    files: new Map([...catalog.files].filter(([culture]) => !unsure.some(([each]) => each === culture))),
    skipped: [
      ...catalog.skipped,
      ...unsure.map(([culture, { path, spelling }]) => ({
        ...unknownCultureIn(path, spelling),
        message: `Skipped: Most of its keys are not the source's. If it is ${culture} all the same, map "${spelling}" in "cultureAliases".`,
      })),
    ],
  };
}
