import type { ResourceSettings } from "../../../config/settings.ts";
import type { Candidate } from "../../discover/candidate.ts";
import { pathsOf } from "../../discover/groupFiles.ts";
import { matchResources } from "../../discover/matchResources.ts";
import { cultureSlot, PathPattern } from "../../discover/PathPattern.ts";
import type { Search } from "../../discover/search.ts";
import { formatsByExtension } from "../../formats/registry.ts";

type Rest = Omit<ResourceSettings, "path">;

/** One resource for catalogs that were found by one pattern, which excludes the few others that the pattern would take. */
export async function sharedPattern(
  search: Search,
  catalogs: readonly Candidate[],
  rest: Rest,
): Promise<ResourceSettings[]> {
  const templates = catalogs.map(({ template }) => template);
  const pattern = catalogs[0]?.resource.path ?? "";
  const path = pattern.startsWith("**/") ? narrowPattern(pattern, templates) : pattern;
  // Such a pattern would take in any file that is added later.
  const isTooWide = !path.includes(cultureSlot) || !path.includes("/") || /^\*\*\/\{culture\}\.\w+$/.test(path);
  if (isTooWide || catalogs.some(namedSource)) return eachByItself(catalogs, rest);
  const matched = await matchResources(search, [{ path, format: catalogs[0]?.format.name }]);
  const others = matched.filter(({ template }) => !templates.includes(template));
  if (matched.length - others.length < templates.length || others.length >= templates.length)
    return eachByItself(catalogs, rest);
  const exclude = others.map((other) => {
    const file = other.neutral ?? (other.files.size > 1 ? other.template : pathsOf(other)[0]) ?? "";
    return file.replaceAll(cultureSlot, "*").replace(/[[\](){}!+@]/g, "?");
  });
  return [{ path, ...rest, exclude: exclude.length > 0 ? exclude : undefined }];
}

export function eachByItself(catalogs: readonly Candidate[], rest: Rest): ResourceSettings[] {
  return catalogs.map((catalog) => ({ path: catalog.template, source: namedSource(catalog), ...rest }));
}

/** The source file, where no pattern would find it. */
function namedSource({ resource, files, neutral, template }: Candidate): string | undefined {
  const isAlone = files.size === 0 && neutral !== template && !new PathPattern(template).matchNeutral(neutral ?? "");
  return resource.source ?? (isAlone ? neutral : undefined);
}

/** Puts the folder that all of these templates lie in where a pattern starts with `**`. */
function narrowPattern(pattern: string, templates: readonly string[]): string {
  const tail = pattern.replace(/^\*\*\//, "");
  const folders = templates.map((template) => {
    const segments = template.split("/");
    return segments.slice(
      0,
      segments.findIndex((segment, index) => segment.includes("{culture}") || index === segments.length - 1),
    );
  });
  const [first = []] = folders;
  const parting = first.findIndex((segment, index) => folders.some((folder) => folder[index] !== segment));
  const common = parting < 0 ? first : first.slice(0, parting);
  const isDeep =
    folders.some((folder) => folder.length > common.length) ||
    formatsByExtension(tail).some((format) => format.growsSubfolders?.(tail));
  return [...common, ...(isDeep ? ["**"] : []), tail].join("/");
}
