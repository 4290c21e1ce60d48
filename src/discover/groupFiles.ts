import type { CultureNames } from "../../config/CultureNames.ts";
import { cultureOfCommonName } from "../catalog/languageName.ts";
import type { Problem } from "../catalog/problem.ts";
import type { PathMatch, PathPattern } from "./PathPattern.ts";

export interface CultureFile {
  readonly path: string;
  /** The culture as the path spells it. */
  readonly spelling: string;
}

/** The files that one pattern gives to one catalog. */
export interface FileGroup {
  readonly template: string;
  readonly files: Map<string, CultureFile>;
  /** The file that lacks the culture part. Where the template has none, it holds every culture. */
  neutral?: string;
  /** Cultures whose files the settings leave out. */
  readonly excluded: Set<string>;
  /** Files that belong here by their names, and cannot be used. */
  readonly skipped: (Problem & { readonly file: string })[];
}

/** Sorts the paths that fit a pattern into catalogs. `needsCulture`: a file that names no culture is none by itself. */
export function groupFiles(
  pattern: PathPattern,
  paths: ReadonlySet<string> | readonly string[],
  names: CultureNames,
  needsCulture = false,
): FileGroup[] {
  const groups = new Map<string, FileGroup>();
  const groupOf = (template: string): FileGroup => {
    const group = groups.get(template.toLowerCase()) ?? emptyGroup(template);
    groups.set(template.toLowerCase(), group);
    return group;
  };

  if (!pattern.hasCulture) {
    return [...paths]
      .filter((path) => pattern.fits(path))
      .map((path) => Object.assign(groupOf(path), { neutral: path }));
  }

  if (needsCulture && ![...paths].some((path) => pattern.match(path, names)?.culture)) return [];

  const matches = [...paths].map((path) => ({
    path,
    match: pattern.match(path, names),
    neutral: pattern.matchNeutral(path),
  }));
  const neutrals = new Set(
    matches.some(({ match }) => match) ? matches.map(({ neutral }) => neutral?.toLowerCase()) : [],
  );
  // `Views.Account.My.resx` is a view: a capitalised word is a culture only where something else says so.
  const isMereWord = ({ spelling, template }: PathMatch): boolean => {
    if (names.listed(spelling) || neutrals.has(template.toLowerCase())) return false;
    if (!cultureOfCommonName(spelling)) return /^[A-Z][a-z]+$/.test(spelling);
    return matches.filter(({ match }) => match?.culture && match.template === template).length < 2;
  };
  const isNamedInWords = ({ match }: (typeof matches)[number]): boolean => !!cultureOfCommonName(match?.spelling ?? "");
  const rest: typeof matches = [];
  // Of `de.json` and `german.json`, the first is the culture's file.
  for (const { path, match, neutral } of [
    ...matches.filter((each) => !isNamedInWords(each)),
    ...matches.filter(isNamedInWords),
  ]) {
    if (!match?.culture || (neutral !== undefined && isMereWord(match))) {
      rest.push({ path, match, neutral });
      continue;
    }
    const group = groupOf(match.template);
    const first = group.files.get(match.culture);
    if (first) group.skipped.push(warning("duplicate-culture", path, `${first.path} is ${match.culture} too.`));
    else group.files.set(match.culture, { path, spelling: match.spelling });
  }

  for (const { path, match, neutral: template } of rest) {
    const id = match?.template.toLowerCase() ?? "";
    if (match && !match.culture && (groups.has(id) || neutrals.has(id))) {
      groupOf(match.template).skipped.push(unknownCultureIn(path, match.spelling));
      continue;
    }
    // Beside the culture folders lie indexes and manifests, which are a source only where a culture has their twin.
    if (template && (!(pattern.cultureIsFolder || needsCulture) || groups.has(template.toLowerCase())))
      groupOf(template).neutral ??= path;
  }
  return [...groups.values()].filter((group) => (group.neutral && !needsCulture) || group.files.size > 0);
}

export function emptyGroup(template: string): FileGroup {
  return { template, files: new Map(), excluded: new Set(), skipped: [] };
}

export function pathsOf(group: FileGroup): string[] {
  const paths = [...group.files.values()].map((file) => file.path);
  return [...(group.neutral ? [group.neutral] : []), ...paths, ...group.skipped.map((problem) => problem.file)];
}

export function unknownCultureIn(file: string, name: string): Problem & { file: string } {
  return warning(
    "unknown-culture",
    file,
    `"${name}" is not a known culture. If it is one, map it in "cultureAliases".`,
  );
}

function warning(code: string, file: string, cause: string): Problem & { file: string } {
  return { severity: "warning", code, file, message: `Skipped: ${cause}` };
}
