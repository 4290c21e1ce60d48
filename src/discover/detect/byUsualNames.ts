import { join, posix } from "node:path";
import type { ResourceSettings } from "../../../config/settings.ts";
import { languageOf, parseCulture } from "../../catalog/culture.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { unlessUnreadable } from "../../formats/kit/unlessUnreadable.ts";
import type { Evidence, FormatRegistration } from "../../formats/registration.ts";
import { formats } from "../../formats/registry.ts";
import { type Candidate, candidateOf, explain } from "../candidate.ts";
import { formatAdvice, formatsOf } from "../chooseFormat.ts";
import { emptyGroup, type FileGroup, pathsOf } from "../groupFiles.ts";
import { cultureSlot } from "../PathPattern.ts";
import { readOpening } from "../readOpening.ts";
import type { Search } from "../search.ts";
import { extensionOf, type FreeFiles } from "./FreeFiles.ts";

// `it/en.json` has two readings. The one with the most evidence takes its files first.
const rounds: readonly ((evidence: Evidence) => boolean)[] = [
  ({ hasSource, hasNeutral, cultures }) => hasSource || (hasNeutral && cultures > 0),
  ({ cultures }) => cultures > 0,
  () => true,
];

const unnamed = "Neither its name nor its folder says that it holds texts.";

/** Takes the files that are named as some format's usually are. */
export function byUsualNames(search: Search, free: FreeFiles, sourceCulture: string): Candidate[] {
  const { root, problems } = search;
  const files = projectFiles(root);
  const openings = new Map<string, string>();
  const opensWith = (opening: RegExp | undefined, path: string): boolean => {
    if (opening && !openings.has(path)) openings.set(path, readOpening(join(root, path)));
    return opening?.test(openings.get(path) ?? "") ?? true;
  };
  const resources = new Map<string, ResourceSettings>();
  const candidates: Candidate[] = [];
  const take = (path: string, format: FormatRegistration, group: FileGroup, doubt?: string): void => {
    const resource = resources.get(`${format.name} ${path}`) ?? { path };
    resources.set(`${format.name} ${path}`, resource);
    const candidate = { ...candidateOf(group, { format, resource, foundBy: "name" }, files), doubt };
    candidates.push(candidate);
    free.take(pathsOf(candidate));
  };
  const leave = (group: FileGroup, format: string | undefined, reason: string): void => {
    explain(search, group, format, false, () => reason);
    free.take(pathsOf(group));
  };

  const usual = formats.flatMap((format) =>
    format.layouts.flatMap(({ patterns, ...layout }) => patterns.map((path) => ({ format, path, ...layout }))),
  );
  // These go first, or `de/de.po` and `en/en.po` would be a catalog each.
  const inCultureFolders = usual
    .filter(({ path }) => /^\*\*\/[^/]*\{culture\}[^/]*$/.test(path) && free.repeatsCulture(extensionOf(path)))
    .map((layout) => ({ ...layout, path: `**/${cultureSlot}/${layout.path}`, needsCulture: true }));
  for (const isReady of rounds) {
    for (const { format, accepts, whyNot, opening, needsCulture, doubt, path } of [...inCultureFolders, ...usual]) {
      // A file that holds all its cultures shows none in its name, so it waits for the last round.
      if (!path.includes(cultureSlot) && isReady !== rounds.at(-1)) continue;
      for (const group of free.groups(path, needsCulture)) {
        const evidence = evidenceOf(group, sourceCulture);
        if (!isReady(evidence) || isOneLanguage(group) || isDiagonal(group, free)) continue;
        if (accepts?.(evidence, files) === false) {
          if (!format.recognises && isWorthExplaining(evidence))
            explain(search, group, format.name, false, () => unnamed);
          continue;
        }
        if (!opensWith(opening, group.template)) continue;
        const choices = formatsOf(group, search);
        if (!choices.includes(format)) continue;
        const objection = unlessUnreadable(() => whyNot?.(evidence, files));
        if (objection) leave(group, format.name, objection);
        else if (choices.length === 1) take(path, format, group, doubt);
        else {
          problems.push({ severity: "error", code: "ambiguous", file: group.template, message: formatAdvice(choices) });
          leave(group, undefined, formatAdvice(choices));
        }
      }
    }
  }

  for (const format of formats) {
    for (const path of format.templateOf ? format.extensions.flatMap((each) => free.with(each)) : []) {
      if (!opensWith(format.sourceOpening, path)) continue;
      const template = unlessUnreadable(() => format.templateOf?.(path, files));
      if (!template) continue;
      const group = { ...emptyGroup(template), neutral: path };
      const translations = candidates.find((each) => isTranslatedBelow(path, template, each));
      if (!translations) take(template, format, group);
      else explain(search, group, format.name, false, () => `It seems to be the template of ${translations.template}.`);
    }
  }
  return candidates;
}

/** `pt.po` and `pt-BR.po` are two cultures, and not a catalog "pt" with a Breton translation. */
function isOneLanguage({ neutral, files }: FileGroup): boolean {
  const isNamedByCulture = (path: string): boolean => parseCulture(posix.parse(path).name) !== undefined;
  if (neutral === undefined || files.size === 0 || !isNamedByCulture(neutral)) return false;
  const folder = posix.dirname(neutral);
  return [...files.values()].every(({ path }) => posix.dirname(path) === folder && isNamedByCulture(path));
}

/** Where `de/en.json` lies beside `de/de.json`, the folder and the name mean two different things. */
function isDiagonal({ template, files }: FileGroup, free: FreeFiles): boolean {
  if (template.indexOf(cultureSlot) === template.lastIndexOf(cultureSlot)) return false;
  const [first, second] = [...files.values()].map(({ spelling }) => spelling);
  if (first === undefined || second === undefined) return false;
  return free.exists(template.replace(cultureSlot, first).replaceAll(cultureSlot, second));
}

/** A template may lie far above its translations, as `messages.pot` does above `app/translations/de/…/messages.po`. */
function isTranslatedBelow(path: string, template: string, other: Candidate): boolean {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const name = posix.basename(template);
  const isNamesake = !name.startsWith(cultureSlot) && posix.basename(other.template) === name;
  return isNamesake && other.neutral === undefined && other.template.startsWith(folder);
}

/** One file that happens to be named like a culture is not. */
function isWorthExplaining({ hasSource, hasNeutral, cultures }: Evidence): boolean {
  return hasSource || cultures > 1 || (hasNeutral && cultures > 0);
}

function evidenceOf({ template, files, neutral, skipped }: FileGroup, sourceCulture: string): Evidence {
  const languages = [...files.keys()].map(languageOf);
  const hasSource = languages.includes(languageOf(sourceCulture));
  const hasNeutral = neutral !== undefined;
  const countries = skipped.filter(({ file }) => /(^|[/._-])(us|gb|au|nz|mx|jp|cn|dk|cz|gr|ua|at)[/._-]/i.test(file));
  // People do call Japanese `jp`, but no country is `en`.
  const isByCountry = countries.length > 2 && !hasNeutral && !languages.includes("en");
  return { template, cultures: files.size, hasSource, hasNeutral, isByCountry };
}
