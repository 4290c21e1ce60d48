import { SettingsError } from "../../config/SettingsError.ts";
import { parseCulture } from "../catalog/culture.ts";
import type { Problem } from "../catalog/problem.ts";
import { type Format, FormatError, type ProjectFiles } from "../formats/format.ts";
import { type CultureFile, type FileGroup, unknownCultureIn } from "./groupFiles.ts";
import { cultureSlot } from "./PathPattern.ts";
import type { FormatGroup, Search } from "./resource.ts";

export interface OpenGroup extends FileGroup {
  readonly format: Format;
  readonly formatName: string;
  /** The source culture that the files declare. */
  readonly sourceCulture: string | undefined;
}

/** Loads a group's format, and adds what only the inside of its files can say about their cultures. */
export async function openGroup({ names, cache, problems }: Search, group: FormatGroup): Promise<OpenGroup> {
  const { template } = group;
  const format = await group.format.load();
  const formatName = group.format.name;
  const ask = <Answer>(
    question: string,
    path: string | undefined,
    answer: (text: string, files: ProjectFiles) => Answer,
  ): Answer | undefined => {
    if (path === undefined) return undefined;
    try {
      return cache.get(`${question} ${formatName} ${path}`, (files) => answer(files.read(path) ?? "", files));
    } catch (error) {
      // The store reports it when it reads the entries.
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  };

  const ownCulture = (spelling: string, path: string): string | undefined =>
    format.cultureOf && !names.isAlias(spelling)
      ? ask(`culture ${spelling}`, path, (_, project) => format.cultureOf?.(spelling, path, project))
      : undefined;

  const files = new Map<string, CultureFile>();
  for (const [named, file] of group.files) {
    const own = parseCulture(file.spelling) === named ? ownCulture(file.spelling, file.path) : undefined;
    const culture = own && !group.files.has(own) ? own : named;
    files.set(culture, file);
    if (culture !== named) warnOfName(problems, file, culture);
  }
  if (!template.includes(cultureSlot) && !format.cultures) {
    throw new SettingsError(
      `The path of ${template} needs {culture} where the culture goes, as in "locales/{culture}.json".`,
    );
  }
  // A source that holds cultures of its own may have files for others beside it.
  const holder = format.cultures && (template.includes(cultureSlot) ? group.neutral : template);
  for (const spelling of ask("cultures", holder, (text) => format.cultures?.(text)) ?? []) {
    const path = holder ?? template;
    const culture = ownCulture(spelling, path) ?? names.named(spelling);
    if (!culture) problems.push(unknownCultureIn(path, spelling));
    else if (!files.has(culture)) files.set(culture, { path, spelling });
  }
  const first = group.neutral ?? [...files.values()][0]?.path;
  const declared = format.sourceCulture && ask("source", first, (text) => format.sourceCulture?.(text));
  return { ...group, files, format, formatName, sourceCulture: declared ? names.named(declared) : undefined };
}

function warnOfName(problems: Problem[], { path, spelling }: CultureFile, culture: string): void {
  const advice = `To confirm or change that, map it in "cultureAliases": {"${spelling}": "${culture}"}.`;
  const message = `"${spelling}" is read as ${culture}, by the name that its locale declares. ${advice}`;
  if (problems.some((problem) => problem.message === message)) return;
  problems.push({ severity: "warning", code: "unknown-culture", file: path, message });
}
