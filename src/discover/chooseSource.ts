import { join } from "node:path";
import { areRelatives, defaultSourceCulture, languageOf, parentsOf } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { foreignScript } from "../catalog/foreignScript.ts";
import { guessLanguage } from "../catalog/guessLanguage.ts";
import { type Format, FormatError } from "../formats/format.ts";
import { unlessUnreadable } from "../formats/kit/unlessUnreadable.ts";
import type { Candidate } from "./candidate.ts";
import type { CatalogReader } from "./catalogFiles.ts";
import { readOpening } from "./readOpening.ts";
import type { Search } from "./search.ts";

/** A catalog's source culture, and the evidence for it. */
export interface Source {
  readonly culture: string;
  /** The culture as the evidence gives it: `en`, where the catalog has only `en-US`. */
  readonly named: string;
  /** Follows the culture in a sentence: "as angular.json says". */
  readonly reason: string;
  /** Nothing names a source culture, so it is the default. */
  readonly isAssumed?: boolean;
}

interface Given {
  readonly format: Format;
  /** The `sourceCulture` setting. */
  readonly configured: string | undefined;
  /** What the build files around the catalog declare. */
  readonly ofProject: string | undefined;
  /** Cultures that were asked for by name, and so are not the source. */
  readonly targets: readonly string[];
  readerFor(sourceCulture: string): CatalogReader;
}

/** The settings decide, then the frameworks, then what most of the files say, then the application's default culture. */
export function chooseSource(search: Search, candidate: Candidate, given: Given): Source {
  const sourceOf = (named: string, reason: string): Source => ({
    culture: closestFile(candidate, named, given.targets),
    named,
    reason,
  });
  if (given.configured) return sourceOf(search.names.require(given.configured), "as the settings say");
  if (given.ofProject) return sourceOf(given.ofProject, "as its project declares");
  const voted = declaredByFiles(search, candidate, given.format);
  for (const { sourceCulture, file } of candidate.declarations) {
    const culture = sourceCulture && search.names.named(sourceCulture);
    if (culture && !wasTarget(search, candidate, culture)) return sourceOf(culture, `as ${file} says`);
  }
  const assumed = { ...sourceOf(defaultSourceCulture, "by default"), isAssumed: true };
  if (voted) return sourceOf(voted, "as its files declare");
  for (const { defaultCulture, file } of candidate.declarations) {
    const culture = defaultCulture && search.names.named(defaultCulture);
    if (!culture || areRelatives(culture, defaultSourceCulture) || wasTarget(search, candidate, culture)) continue;
    const source = sourceOf(culture, `the default culture in ${file}`);
    if (isWrittenIn(candidate, source.culture, assumed.culture, given.readerFor(source.culture))) return source;
  }
  return assumed;
}

/** Turning an earlier target into the source would have every culture translated again from a machine's texts. */
function wasTarget({ earlierTargets }: Search, { template }: Candidate, culture: string): boolean {
  return !areRelatives(culture, defaultSourceCulture) && (earlierTargets?.().get(template)?.has(culture) ?? false);
}

/** An application may start in German and still be written in English, so the files must agree with its default. */
function isWrittenIn({ files, neutral }: Candidate, culture: string, rival: string, reader: CatalogReader): boolean {
  const entriesOf = (path: string | undefined, each: string): readonly Entry[] => {
    const content = path === undefined ? undefined : reader.read(path, each);
    return content === undefined || content instanceof FormatError ? [] : content.entries.all();
  };
  if (neutral !== undefined) {
    const texts = entriesOf(neutral, culture).map(({ text }) => text);
    const isInItsScript = foreignScript(texts, defaultSourceCulture) === "other" && !foreignScript(texts, culture);
    return isInItsScript || guessLanguage(texts) === languageOf(culture);
  }
  const own = entriesOf(files.get(culture)?.path, culture);
  // Where the keys are English sentences, they are the source.
  if (
    guessLanguage(own.map(({ key }) => key.join(" ")).filter((key) => key.includes(" "))) === "en" &&
    !files.has(rival)
  )
    return false;
  return own.length > 0 && own.length >= entriesOf(files.get(rival)?.path, rival).length;
}

/** The source culture that most of the files declare. A file that declares another language gets a warning. */
function declaredByFiles(search: Search, candidate: Candidate, format: Format): string | undefined {
  if (!format.sourceCulture) return undefined;
  const { root, names, cache, problems } = search;
  const paths = new Set([candidate.neutral ?? [], [...candidate.files.values()].map(({ path }) => path)].flat());
  const declared = [...paths].flatMap((file, index) => {
    const read = (): string | undefined =>
      index === 0
        ? cache.get(`source ${candidate.format.name}`, file, (files) => format.sourceCulture?.(files.read(file) ?? ""))
        : format.sourceCulture?.(readOpening(join(root, file)));
    const culture = names.named(unlessUnreadable(read) ?? "");
    return culture ? [{ file, culture }] : [];
  });
  const votesFor = (culture: string): number =>
    declared.filter((each) => languageOf(each.culture) === languageOf(culture)).length +
    // Half a vote settles a tie.
    (languageOf(culture) === defaultSourceCulture ? 0.5 : 0);
  const [winner] = declared.map(({ culture }) => culture).sort((a, b) => votesFor(b) - votesFor(a));
  for (const { file, culture } of declared) {
    if (!winner || languageOf(culture) === languageOf(winner)) continue;
    const message = `It declares ${culture} as the source culture, and the catalog's other files ${winner}. ${winner} is used.`;
    problems.push({ severity: "warning", code: "source-culture", file, message });
  }
  return winner;
}

/** A catalog that has no `en` takes its `en-US` or `en-GB` as the source, and the other way round. */
function closestFile({ files, neutral, template }: Candidate, culture: string, targets: readonly string[]): string {
  if ((neutral && neutral !== template) || files.has(culture)) return culture;
  const relatives = [...files.keys()].filter((each) => !targets.includes(each) && areRelatives(each, culture));
  if (relatives.length === 0) return culture;
  const { language, region } = new Intl.Locale(culture).maximize();
  const preferred = [...parentsOf(culture), `${language}-${region}`, ...relatives];
  return preferred.find((each) => relatives.includes(each)) ?? culture;
}
