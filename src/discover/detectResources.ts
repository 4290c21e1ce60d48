import { join } from "node:path";
import { languageOf } from "../catalog/culture.ts";
import { projectFiles } from "../files/FileCache.ts";
import { listFiles } from "../files/listFiles.ts";
import { FormatError, type ProjectFiles } from "../formats/format.ts";
import type { Evidence, FormatRegistration } from "../formats/registration.ts";
import { formats } from "../formats/registry.ts";
import { formatAdvice, formatsOf } from "./chooseFormat.ts";
import { extensionOf, FreeFiles } from "./FreeFiles.ts";
import { emptyGroup, type FileGroup, pathsOf } from "./groupFiles.ts";
import { cultureSlot } from "./PathPattern.ts";
import { readOpening } from "./readOpening.ts";
import type { FormatGroup, Resource, Search } from "./resource.ts";

// `it/en.json` has two readings. The one with the most evidence takes its files first.
const rounds: readonly ((evidence: Evidence) => boolean)[] = [
  ({ hasSource, hasNeutral, cultures }) => hasSource || (hasNeutral && cultures > 0),
  ({ cultures }) => cultures > 0,
  () => true,
];

/** Finds the project's culture files by each format's usual names. */
export async function detectResources(search: Search, sourceCulture: string): Promise<Resource[]> {
  const { root, names, problems } = search;
  const extensions = new Set(formats.flatMap((format) => format.extensions));
  const free = new FreeFiles(await listFiles(root, "", (name) => extensions.has(extensionOf(name)), problems), names);
  const openings = new Map<string, string>();
  const opensWith = (opening: RegExp | undefined, path: string): boolean => {
    if (opening && !openings.has(path)) openings.set(path, readOpening(join(root, path)));
    return opening?.test(openings.get(path) ?? "") ?? true;
  };
  const files = projectFiles(root);

  const resources = new Map<string, Resource & { groups: FormatGroup[] }>();
  const take = (path: string, format: FormatRegistration, group: FileGroup): void => {
    const resource = resources.get(`${format.name} ${path}`) ?? { settings: { path, format: format.name }, groups: [] };
    resources.set(`${format.name} ${path}`, resource);
    resource.groups.push(withFormat(group, format, files));
    free.take(pathsOf(group));
  };

  const candidates = formats.flatMap((format) =>
    format.layouts.flatMap(({ patterns, ...layout }) => patterns.map((path) => ({ format, path, ...layout }))),
  );
  for (const isReady of rounds) {
    for (const { format, accepts, opening, needsCulture, path } of candidates) {
      // A file that holds all its cultures shows none in its name, so it waits for the last round.
      if (!path.includes(cultureSlot) && isReady !== rounds.at(-1)) continue;
      for (const group of free.groups(path, needsCulture)) {
        const evidence = evidenceOf(group, sourceCulture);
        if (!isReady(evidence) || accepts?.(evidence, files) === false || !opensWith(opening, group.template)) continue;
        const choices = formatsOf(group, search);
        if (!choices.includes(format)) continue;
        if (choices.length === 1) take(path, format, group);
        else
          problems.push({ severity: "error", code: "ambiguous", file: group.template, message: formatAdvice(choices) });
        free.take(pathsOf(group));
      }
    }
  }

  for (const format of formats) {
    for (const path of format.templateOf ? format.extensions.flatMap((each) => free.with(each)) : []) {
      if (!opensWith(format.sourceOpening, path)) continue;
      const template = unlessUnreadable(() => format.templateOf?.(path, files));
      if (template) take(template, format, { ...emptyGroup(template), neutral: path });
    }
  }
  return [...resources.values()];
}

/** Gives a group its format, and the source file that the format keeps under another name. */
export function withFormat(group: FileGroup, format: FormatRegistration, files: ProjectFiles): FormatGroup {
  group.neutral ??= unlessUnreadable(() => format.sourceOf?.(group.template, files));
  return { ...group, format };
}

function unlessUnreadable(find: () => string | undefined): string | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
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
