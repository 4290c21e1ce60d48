import { type Format, FormatError } from "../src/formats/format.ts";
import { type FileGroup, unknownCultureIn } from "./groupFiles.ts";
import { cultureSlot } from "./PathPattern.ts";
import type { FormatGroup, Search } from "./resource.ts";
import { SettingsError } from "./SettingsError.ts";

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
    answer: (text: string) => Answer,
  ): Answer | undefined => {
    if (path === undefined) return undefined;
    try {
      return cache.get(`${question} ${formatName} ${path}`, (files) => answer(files.read(path) ?? ""));
    } catch (error) {
      // The store reports it when it reads the entries.
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  };

  const files = new Map(group.files);
  if (!template.includes(cultureSlot)) {
    if (!format.cultures) {
      throw new SettingsError(
        `The path of ${template} needs {culture} where the culture goes, as in "locales/{culture}.json".`,
      );
    }
    for (const spelling of ask("cultures", template, (text) => format.cultures?.(text)) ?? []) {
      const culture = names.named(spelling);
      if (!culture) problems.push(unknownCultureIn(template, spelling));
      else if (!files.has(culture)) files.set(culture, { path: template, spelling });
    }
  }
  const first = group.neutral ?? [...files.values()][0]?.path;
  const declared = format.sourceCulture && ask("source", first, (text) => format.sourceCulture?.(text));
  return { ...group, files, format, formatName, sourceCulture: declared ? names.named(declared) : undefined };
}
