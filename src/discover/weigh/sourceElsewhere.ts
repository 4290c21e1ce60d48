// Catalogs whose source file is not named like their translations. Taking another file for the source would make
// people's texts orphans, or have them all translated again.
import { posix } from "node:path";
import { languageOf } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { guessLanguage } from "../../catalog/guessLanguage.ts";
import { keyId } from "../../catalog/key.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { FormatError } from "../../formats/format.ts";
import type { Objection } from "../candidate.ts";
import { pathsOf } from "../groupFiles.ts";
import { listOf, type OpenCatalog, sourceEntriesOf } from "../openCatalogs.ts";

const fewestSharedKeys = 20;
const sampleSize = 100;
const usualSourceName = /^_?(?:default|base|source|template|root)$/i;

/** Objects to both halves of each catalog whose source file lies in another folder, as a catalog by itself. */
export function splitCatalogs(catalogs: readonly OpenCatalog[]): Map<OpenCatalog, Objection> {
  const guessed = catalogs.filter(({ foundBy, reader }) => foundBy === "name" && !reader.format.bilingual);
  const sources = guessed.filter((catalog) => hasSourceFile(catalog) && pathsOf(catalog).length === 1);
  const sourceless = guessed.filter((catalog) => !hasSourceFile(catalog));
  const objections = new Map<OpenCatalog, Objection>();
  if (sources.length === 0 || sourceless.length === 0) return objections;
  const keysOfSources = sources.map((source) => ({ source, keys: keysOf(sourceEntriesOf(source)) }));
  for (const translations of sourceless) {
    const wanted = keysOf(fullestCulture(translations));
    const match = keysOfSources.find(
      ({ source, keys }) => source.format === translations.format && areAlike(keys, wanted),
    );
    if (!match) continue;
    const objection = likelySource(pathsOf(match.source)[0] as string, translations);
    objections.set(translations, objection).set(match.source, { reason: objection.reason });
  }
  return objections;
}

/** Looks beside a source that is absent or has few texts for the real one, such as `default.json` or `base/app.json`. */
export function unnamedSource(root: string, catalog: OpenCatalog): Objection | undefined {
  const { template, reader, source, foundBy } = catalog;
  const [, folder = "", rest] = /^(.*\/|)\{culture\}([./].*)$/.exec(template) ?? [];
  if (rest === undefined || foundBy !== "name" || reader.format.bilingual) return undefined;
  const ownCount = withText(sourceEntriesOf(catalog)).length;
  // Nearly every catalog ends here, without a look at its cultures' texts.
  if ([...catalog.files.keys()].every((culture) => listOf(catalog, culture).length <= ownCount * 2)) return undefined;
  const fullest = fullestCulture(catalog);
  const areKeysTexts =
    fullest.filter(({ key }) => key.length === 1 && `${key[0]}`.includes(" ")).length * 2 > fullest.length;
  if (areKeysTexts || ownCount * 2 >= fullest.length) return undefined;

  const wanted = keysOf(fullest);
  const taken = new Set([...catalog.files.values()].map(({ path }) => path));
  const names = projectFiles(root).list(folder);
  const paths = rest.startsWith("/") ? names.map((name) => name + rest) : names.filter((name) => name.endsWith(rest));
  const file = paths
    .map((path) => posix.join(folder, path))
    .find((path) => {
      const content = taken.has(path) ? undefined : reader.read(path, source.culture);
      const entries = content && !(content instanceof FormatError) ? withText(content.entries.all()) : [];
      if (usualSourceName.test(path.slice(folder.length, -rest.length))) return areAlike(keysOf(entries), wanted, 1);
      const sample = entries.slice(0, sampleSize).map(({ text }) => text);
      return areAlike(keysOf(entries), wanted) && guessLanguage(sample) === languageOf(source.culture);
    });
  return file === undefined ? undefined : likelySource(file, catalog);
}

function likelySource(file: string, { template }: OpenCatalog): Objection {
  const resource = `{ "path": ${JSON.stringify(template)}, "source": ${JSON.stringify(file)} }`;
  return {
    reason: `${file} seems to be the source of ${template}, but is not named like it.`,
    advice: `If it is, add ${resource} to "resources".`,
  };
}

function hasSourceFile({ neutral, files, source }: OpenCatalog): boolean {
  return neutral !== undefined || files.has(source.culture);
}

function fullestCulture(catalog: OpenCatalog): readonly Entry[] {
  const lists = [...catalog.files.keys()].map((culture) => listOf(catalog, culture));
  const counts = lists.map((list) => list.countTexts());
  return withText(lists[counts.indexOf(Math.max(...counts))]?.all() ?? []);
}

function withText(entries: readonly Entry[]): Entry[] {
  return entries.filter(({ text }) => text !== "");
}

export function keysOf(entries: readonly Entry[]): Set<string> {
  return new Set(entries.map(({ key }) => keyId(key)));
}

/** True where most keys of each are in the other, and they are too many for chance. */
function areAlike(one: ReadonlySet<string>, other: ReadonlySet<string>, fewest = fewestSharedKeys): boolean {
  const shared = [...one].filter((id) => other.has(id)).length;
  return shared >= fewest && shared * 2 > Math.max(one.size, other.size);
}
