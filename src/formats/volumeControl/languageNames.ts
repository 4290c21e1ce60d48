import { posix } from "node:path";
import { languageOf, parseCulture } from "../../catalog/culture.ts";
import { cultureOfName, languageName } from "../../catalog/languageName.ts";
import type { EditContext, ReadContext } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { isNamedForCulture } from "../kit/namesCulture.ts";

const cultureOf = (name: string): string | undefined => parseCulture(name) ?? cultureOfName(name);

/** Which of a file's languages, the most used first, is this culture. */
export function nameAmong(names: readonly string[], context: ReadContext): string | undefined {
  const { culture, spelling, sourceCulture = "" } = context;
  if (spelling !== undefined && names.includes(spelling)) return spelling;
  if (!isNamedForCulture(context)) return names.find((name) => cultureOf(name) === culture);
  const languageIn = (name: string): string => languageOf(cultureOf(name) ?? "");
  const [first] = names;
  // A translation starts as a copy of the source, and texts under the source's name would replace the source's.
  const isCopied = (name: string): boolean =>
    languageOf(culture) !== languageOf(sourceCulture) &&
    name.toLowerCase().startsWith(languageName(languageOf(sourceCulture) || "en").toLowerCase());
  if (first !== undefined && names.length === 1) return isCopied(first) ? undefined : first;
  return (
    names.find((name) => languageIn(name) === languageOf(culture)) ?? names.find((name) => languageIn(name) === "")
  );
}

/** The runtime merges files by this name, so a new file takes the one that the culture has in the project's others. */
export function nameForNewFile(context: EditContext, namesIn: (text: string) => readonly string[]): string {
  const { culture, files } = context;
  if (!isNamedForCulture(context)) return languageName(culture);
  for (const path of filesOfCulture(context)) {
    const name = nameAmong(parseModel(path, (each) => namesIn(files?.read(each) ?? "")) ?? [], { ...context, path });
    if (name !== undefined) return name;
  }
  const [own, english] = [languageName(culture, true), languageName(culture)];
  return own === english || english.includes("(") ? own : `${own} (${english})`;
}

/** In this folder, and in the folders of the same name that neighbouring projects have. */
function* filesOfCulture({ path = "", spelling, culture, files }: EditContext): Generator<string> {
  const folder = posix.dirname(path);
  const solution = posix.dirname(posix.dirname(folder));
  const others = (files?.list(solution) ?? []).map((project) => posix.join(solution, project, posix.basename(folder)));
  for (const each of [folder, ...others]) {
    for (const name of files?.list(each) ?? []) {
      // `de.loc.json` and `de-Addon.loc.json`, but not `de-AT.loc.json`.
      const [, prefix] = /^([a-z]+(?:[-_](?:[A-Z]{2}|Han[st]|Latn|Cyrl))*)(?:-.+)?\.loc\.\w+$/.exec(name) ?? [];
      if (prefix === (spelling ?? culture)) yield posix.join(each, name);
    }
  }
}
