import { CultureNames } from "../../../config/CultureNames.ts";
import type { Settings } from "../../../config/settings.ts";
import { defaultSourceCulture, languageOf, parseNamedCulture } from "../../catalog/culture.ts";
import { listFiles } from "../../files/listFiles.ts";
import { isNamedForTexts } from "../../formats/kit/layouts.ts";
import { type Candidate, listingAdvice, type Objection, passOver } from "../candidate.ts";
import type { Declaration } from "../frameworks/framework.ts";
import { noFilesYet, readDeclarations } from "../frameworks/registry.ts";
import { OtherProjects } from "../OtherProjects.ts";
import type { Search } from "../search.ts";
import { withDeclarations } from "./byDeclarations.ts";
import { byUsualNames } from "./byUsualNames.ts";
import { ForeignFolders } from "./ForeignFolders.ts";
import { FreeFiles } from "./FreeFiles.ts";
import { nameUnreadFiles } from "./nameUnreadFiles.ts";

export interface Detection {
  /** It knows the names for cultures that the frameworks' settings give. */
  readonly search: Search;
  readonly candidates: readonly Candidate[];
  readonly declarations: readonly Declaration[];
  /** Declarations of resources that have no files yet. */
  readonly awaited: readonly Declaration[];
  readonly cultureAliases: Readonly<Record<string, string>>;
}

// What tools write beside the catalogs: `_missing_translations_de.json`, `common.missing.json`, `common_old.json`.
const reportName =
  /(?:^|[/._-])(?:(?:missing|unused|untranslated|obsolete)[._-]?(?:translations?|keys|strings|messages|texts)[/._-]|(?:untranslated|(?<=[._-])(?:missing|unused|old|bak|backup|orig))(?:[._-]\{culture\})?\.\w+$)|(?:^|\/)_?(?:missing|unused)[._-]\{culture\}\.\w+$/i;

/** Finds the candidates of a project whose settings list no `resources`, by the names of its files. */
export async function detectCandidates(
  given: Search,
  settings: Settings,
  only?: readonly string[],
): Promise<Detection> {
  const explainIgnored = (file: string): void => {
    const reason = 'Git ignores this folder. To fill its files, spell it out in "resources".';
    if (isNamedForTexts(file)) given.verdicts?.set(file, { file, taken: false, reason });
  };
  const paths = await listFiles(given.root, "", () => true, given.problems, undefined, explainIgnored);
  const otherProjects = new OtherProjects(given);
  const foreign = new ForeignFolders(given.root);
  const declarations = await readDeclarations(
    given,
    paths,
    (file) => !otherProjects.around(file) && !foreign.why(file),
  );
  const cultureAliases = aliasesIn(declarations, given.names);
  const search = { ...given, names: namesWith(given.names, settings, only, declarations, cultureAliases) };

  const free = new FreeFiles(paths, search.names);
  const named = byUsualNames(search, free, search.names.require(settings.sourceCulture ?? defaultSourceCulture));
  const own = withDeclarations(search, free, named, declarations).filter((each) => !otherProjects.hold(each));

  const objections = new Map(own.map((candidate) => [candidate, objectionTo(candidate, foreign)]));
  // A project that has nothing but its tests' catalogs was made for them.
  const hasOthers = own.some((each) => !objections.get(each) && !foreign.whyMaybe(each));
  const isUnseen = unseenFormats(search, own);
  const candidates = own.filter((candidate) => {
    const objection =
      objections.get(candidate) ?? (hasOthers ? foreign.whyMaybe(candidate) : undefined) ?? isUnseen(candidate);
    if (objection) passOver(search, candidate, objection);
    return !objection;
  });

  nameUnreadFiles(search, free, own, (path) => !otherProjects.around(path) && !foreign.why(path));
  const awaited = declarations.filter(
    ({ awaited, fulfils }) => awaited && !candidates.some(({ template }) => fulfils?.(template)),
  );
  if (candidates.length === 0) search.problems.push(...awaited.slice(0, 1).map(noFilesYet));
  return { search, candidates, declarations, awaited, cultureAliases };
}

function objectionTo(candidate: Candidate, foreign: ForeignFolders): Objection | undefined {
  if (reportName.test(candidate.template)) return { reason: "It is named as a tool's report or backup." };
  if (candidate.foundBy === "framework") return undefined;
  const reason = foreign.why(candidate.template);
  if (reason) return { reason };
  return candidate.doubt ? { reason: candidate.doubt, advice: listingAdvice(candidate) } : undefined;
}

/** An upgrade that reads a further format must not start to send a project's files, or fail its CI, unasked. */
function unseenFormats(search: Search, all: readonly Candidate[]): (candidate: Candidate) => Objection | undefined {
  return (candidate) => {
    const { format } = candidate;
    const earlier = format.isRecent ? search.earlierTargets?.() : undefined;
    if (!earlier?.size || all.some((each) => each.format === format && earlier.has(each.template))) return undefined;
    return { reason: `Earlier runs here filled no ${format.name} files.`, advice: listingAdvice(candidate) };
  };
}

/** Only a name that is no culture, or that of another language, needs an alias: `cn` and `tw`, but not `zh_CN`. */
function aliasesIn(declarations: readonly Declaration[], names: CultureNames): Record<string, string> {
  const pairs = declarations.flatMap(({ cultureAliases = {} }) => Object.entries(cultureAliases));
  return Object.fromEntries(
    pairs.flatMap(([alias, name]) => {
      const [meant, read] = [parseNamedCulture(name), names.inPath(alias)];
      const isNeeded = meant && !names.isAlias(alias) && (!read || languageOf(read) !== languageOf(meant));
      return isNeeded && /^[a-z]{2,3}(?:[-_][a-z]{2,4})?$/i.test(alias) ? [[alias, meant]] : [];
    }),
  );
}

/** A rare language counts in a path once a framework lists it, as it does once the settings do. */
function namesWith(
  names: CultureNames,
  settings: Settings,
  only: readonly string[] = [],
  declarations: readonly Declaration[],
  aliases: Readonly<Record<string, string>>,
): CultureNames {
  const rare = declarations.flatMap(({ cultures = [] }) => cultures.filter((name) => !names.inPath(name)));
  if (rare.length + Object.keys(aliases).length === 0) return names;
  const cultureAliases = { ...aliases, ...settings.cultureAliases };
  return new CultureNames({ ...settings, cultureAliases }, [...only, ...rare]);
}
