import { isAbsolute, relative, resolve } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { projectOf } from "../../dotnet/findDotnetProjects.ts";
import { csharp } from "./csharp/language.ts";
import type { Application, Language, Surroundings } from "./language.ts";
import { typescript } from "./typescript/language.ts";

/** A catalog goes to the first that has an application for it. */
const languages: readonly Language[] = [csharp, typescript];

/** One file to generate. Paths are relative to the project's folder, with forward slashes. */
export interface Output {
  readonly file: string;
  readonly language: Language;
  /** The ids of its catalogs. */
  readonly catalogs: readonly string[];
}

/** One file for each application that holds catalogs, or else the one file that `out` names. */
export function planOutputs(ids: readonly string[], surroundings: Surroundings, out: string | undefined): Output[] {
  const outputs = new Map<string, Output & Application & { catalogs: string[] }>();
  for (const id of ids) {
    for (const language of languages) {
      const application = language.applicationOf(id, surroundings);
      if (!application) continue;
      const output = outputs.get(application.file) ?? { ...application, language, catalogs: [] };
      outputs.set(application.file, output);
      output.catalogs.push(id);
      break;
    }
  }
  if (out === undefined) return [...outputs.values()];

  const { root } = surroundings;
  const file = relative(root, resolve(root, out.replaceAll("\\", "/"))).replaceAll("\\", "/");
  if (/^\.\.(\/|$)/.test(file) || isAbsolute(file))
    throw new SettingsError(`${out} lies outside the project's folder.`);
  const language = languages.find(({ files }) => files.test(file));
  if (!language) throw new SettingsError(`${out} must end in .ts or .cs, which says the language.`);
  const inLanguage = [...outputs.values()].filter((output) => output.language === language);
  // Outside every application, it serves them all.
  const all = inLanguage.length > 0 ? inLanguage.flatMap((each) => each.catalogs) : ids;
  return [{ file, language, catalogs: projectOf(inLanguage, file)?.catalogs ?? all }];
}
