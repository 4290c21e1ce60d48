import { extname } from "node:path";
import { SettingsError } from "../../config/SettingsError.ts";
import type { ResourceSettings, Settings } from "../../config/settings.ts";
import { noEntries } from "../catalog/catalog.ts";
import { parseCulture } from "../catalog/culture.ts";
import type { EntryList } from "../catalog/EntryList.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Problem } from "../catalog/problem.ts";
import { type Format, FormatError, type ProjectFiles } from "../formats/format.ts";
import { withLimits } from "../formats/kit/limits.ts";
import { unlessUnreadable } from "../formats/kit/unlessUnreadable.ts";
import { formatsByExtension } from "../formats/registry.ts";
import type { Candidate } from "./candidate.ts";
import type { CatalogReader } from "./catalogFiles.ts";
import { catalogReader } from "./catalogReader.ts";
import { chooseSource, type Source } from "./chooseSource.ts";
import type { Defaults } from "./frameworks/framework.ts";
import { frameworkDefaults } from "./frameworks/registry.ts";
import { type CultureFile, unknownCultureIn } from "./groupFiles.ts";
import { loadSyntax } from "./loadSyntax.ts";
import { cultureSlot } from "./PathPattern.ts";
import type { Search } from "./search.ts";
import { cultureSpeller } from "./spellCulture.ts";

/** A candidate whose files can be read: its format is loaded and its source culture is chosen. */
export interface OpenCatalog extends Candidate {
  readonly source: Source;
  /** What its framework implies. */
  readonly defaults: Defaults;
  readonly reader: CatalogReader;
  spell(culture: string): string;
}

/** `only` stands for `--to`. */
export async function openCatalogs(
  search: Search,
  candidates: readonly Candidate[],
  settings: Settings,
  only: readonly string[] = [],
): Promise<OpenCatalog[]> {
  const { root, names } = search;
  const loaded = await Promise.all(
    candidates.map(async (candidate) => {
      await loadSyntax(root, candidate.resource.syntax);
      const format = withLimits(await candidate.format.load());
      const withCultures = { ...candidate, files: culturesInFiles(search, candidate, format) };
      return { candidate: withCultures, format, sourceFormat: await formatOfSource(candidate) };
    }),
  );
  const spellers = new Map<ResourceSettings, (culture: string) => string>();
  for (const resource of new Set(candidates.map((candidate) => candidate.resource))) {
    const siblings = loaded.map(({ candidate }) => candidate).filter((each) => each.resource === resource);
    spellers.set(resource, cultureSpeller(siblings, names));
  }
  const defaultsOf = frameworkDefaults(root);

  return loaded.map(({ candidate, format, sourceFormat }) => {
    const { resource, files, template } = candidate;
    const spell = (culture: string): string =>
      files.get(culture)?.spelling ?? spellers.get(resource)?.(culture) ?? culture;
    const readerFor = (sourceCulture: string): CatalogReader =>
      catalogReader(search, candidate, { format, sourceFormat, sourceCulture, spell });
    const defaults = defaultsOf(template);
    const listed = (resource.targetCultures ?? settings.targetCultures ?? []).map((name) => names.require(name));
    const source = chooseSource(search, candidate, {
      format,
      configured: resource.sourceCulture ?? settings.sourceCulture,
      ofProject: defaults.sourceCulture,
      targets: [...only, ...listed],
      readerFor,
    });
    return { ...candidate, source, defaults, reader: readerFor(source.culture), spell };
  });
}

/** A culture's entries, or with no culture the neutral file's. A file that cannot be read has none; the store reports it. */
export function listOf({ reader, files, neutral, source }: OpenCatalog, culture?: string): EntryList {
  const path = culture === undefined ? neutral : files.get(culture)?.path;
  const content = path === undefined ? undefined : reader.read(path, culture ?? source.culture);
  return content === undefined || content instanceof FormatError ? noEntries : content.entries;
}

export function entriesOf(catalog: OpenCatalog, culture?: string): readonly Entry[] {
  return listOf(catalog, culture).all();
}

/** The entries of the fuller of the files that may be the source. */
export function sourceEntriesOf(catalog: OpenCatalog): readonly Entry[] {
  const [neutral, own] = [entriesOf(catalog), entriesOf(catalog, catalog.source.culture)];
  return own.length > neutral.length ? own : neutral;
}

/** Set where the source is a file of another kind than its translations. */
async function formatOfSource({ format, neutral, template }: Candidate): Promise<Format | undefined> {
  const extension = extname(neutral ?? template).toLowerCase();
  if (!format.readsOtherSources || format.extensions.includes(extension)) return undefined;
  const general = formatsByExtension(extension).find((each) => !each.recognises);
  return general && withLimits(await general.load());
}

/** A candidate's files by culture, with what only their content can say about cultures. */
function culturesInFiles(search: Search, candidate: Candidate, format: Format): Map<string, CultureFile> {
  const { names, cache, problems } = search;
  const { template } = candidate;
  const ask = <Answer>(question: string, path: string, answer: (files: ProjectFiles) => Answer): Answer | undefined =>
    unlessUnreadable(() => cache.get(`${question} ${candidate.format.name}`, path, answer));
  const ownCulture = (spelling: string, path: string): string | undefined =>
    format.cultureOf && !names.isAlias(spelling)
      ? ask(`culture ${spelling}`, path, (files) => {
          files.read(path);
          return format.cultureOf?.(spelling, path, files);
        })
      : undefined;

  const files = new Map<string, CultureFile>();
  for (const [named, file] of candidate.files) {
    const own = parseCulture(file.spelling) === named ? ownCulture(file.spelling, file.path) : undefined;
    const culture = own && !candidate.files.has(own) ? own : named;
    files.set(culture, file);
    if (culture !== named) warnOfName(problems, file, culture);
  }
  if (!template.includes(cultureSlot) && !format.cultures) {
    throw new SettingsError(
      `The path of ${template} needs {culture} where the culture goes, as in "locales/{culture}.json".`,
    );
  }
  // A source that holds cultures of its own may have files for others beside it.
  const path = template.includes(cultureSlot) ? candidate.neutral : template;
  if (!format.cultures || path === undefined) return files;
  for (const spelling of ask("cultures", path, (project) => format.cultures?.(project.read(path) ?? "")) ?? []) {
    const culture = ownCulture(spelling, path) ?? names.named(spelling);
    if (!culture) problems.push(unknownCultureIn(path, spelling));
    else if (!files.has(culture)) files.set(culture, { path, spelling });
  }
  return files;
}

function warnOfName(problems: Problem[], { path, spelling }: CultureFile, culture: string): void {
  const advice = `To confirm or change that, map it in "cultureAliases": {"${spelling}": "${culture}"}.`;
  const message = `"${spelling}" is read as ${culture}, by the name that its locale declares. ${advice}`;
  if (problems.some((problem) => problem.message === message)) return;
  problems.push({ severity: "warning", code: "unknown-culture", file: path, message });
}
