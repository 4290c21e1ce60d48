import { languageOf, parseNamedCulture } from "../../catalog/culture.ts";
import { cultureSlot, PathPattern, spans } from "../PathPattern.ts";
import type { Declaration, ProjectView } from "./framework.ts";

/** `messages.{culture}.xlf` for the file `messages.pt_BR.xlf` of `pt-BR`. `undefined` where the path does not name it. */
export function templateOf(path: string, name: string): string | undefined {
  const language = languageOf(parseNamedCulture(name) ?? "");
  const named = [...spans(path)].filter(([start, end]) => {
    const spelling = path.slice(start, end);
    return spelling.toLowerCase().startsWith(language) && languageOf(parseNamedCulture(spelling) ?? "?") === language;
  });
  // The last place that names it, and there the longest reading.
  const last = Math.max(...named.map(([, end]) => end));
  const [start, end] = named.find(([, each]) => each === last) ?? [];
  return start === undefined ? undefined : path.slice(0, start) + cultureSlot + path.slice(end);
}

/**
 * What a translation platform says of one catalog. Its translations may be downloaded only for a build. Where the
 * project has none, the source is therefore left to be found by its name.
 */
export function platformCatalog(
  { paths }: ProjectView,
  given: Pick<Declaration, "file" | "source" | "sourceCulture" | "cultureAliases"> & { template: string },
): Declaration[] {
  const { template, source, ...rest } = given;
  if (!template.includes(cultureSlot)) return [];
  const pattern = new PathPattern(template);
  const hasFiles = paths.some((path) => path.startsWith(pattern.base) && pattern.fits(path));
  return [{ ...rest, paths: [template], source: hasFiles ? source : undefined }];
}
