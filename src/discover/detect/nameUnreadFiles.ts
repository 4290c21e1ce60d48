import { isNamedForTexts } from "../../formats/kit/layouts.ts";
import { formatsByExtension } from "../../formats/registry.ts";
import { type Candidate, explain } from "../candidate.ts";
import type { FileGroup } from "../groupFiles.ts";
import { groupFiles, pathsOf } from "../groupFiles.ts";
import { PathPattern } from "../PathPattern.ts";
import type { Search } from "../search.ts";
import type { FreeFiles } from "./FreeFiles.ts";

const names = ["{culture}/**/{name}", "{culture}", "{name}.{culture}", "{name}_{culture}", "{name}-{culture}"];
// Documents, media, classes, scripts and what a compiler makes of a catalog.
const noCatalogs =
  /^(?:|\.(?:mdx?|markdown|rst|adoc|txt|html?|cs|vb|cshtml|razor|erb|twig|pdf|png|jpe?g|gif|svg|webp|ico|mp[34]|wav|ogg|css|s[ac]ss|less|mo|gmo|qm|dll|resources|map|storyboard|xib|rtf|snap|sh|ps1|bat|cmd))$/;
// Beside a catalog that is read, these are generated from it or load it.
const code = /^\.(?:[cm]?[jt]sx?|dart|go|py|rb|java|kt|swift|rs|vue|svelte)$/;

/** Names the culture files that are in a format which locsync does not read, one line for a folder. */
export function nameUnreadFiles(
  search: Search,
  free: FreeFiles,
  found: readonly Candidate[],
  isOwn: (path: string) => boolean,
): void {
  for (const extension of free.extensions) {
    // A format that recognises nothing takes every file of its extensions, so those were passed over for their names.
    const isGeneral = formatsByExtension(extension).some((format) => !format.recognises);
    if (isGeneral || noCatalogs.test(extension) || !/^\.\w+$/.test(extension)) continue;
    const isQuiet = code.test(extension) && found.length > 0;
    if (isQuiet && !search.verdicts) continue;
    let paths = free.with(extension).filter((path) => search.names.mention.test(path) && isNamedForTexts(path));
    const folders = new Set<string>();
    for (const name of names) {
      if (paths.length === 0) break;
      const groups = groupFiles(new PathPattern(`**/${name}${extension}`), paths, search.names, true);
      for (const group of groups.filter((each) => isCultureFolder(each) && isOwn(each.template))) {
        const reason = `These ${extension} files are named for cultures, but their format is not supported.`;
        explain(search, group, undefined, false, () => reason);
        const taken = new Set(pathsOf(group));
        paths = paths.filter((path) => !taken.has(path));
        const folder = new PathPattern(group.template).base;
        if (isQuiet || folders.has(folder)) continue;
        folders.add(folder);
        const message = `Skipped: ${reason} A resource's "format" can name a module of your own that reads them.`;
        search.problems.push({ severity: "warning", code: "unsupported", file: group.template, message });
      }
    }
  }
}

function isCultureFolder({ files, template }: FileGroup): boolean {
  const hasEnglish = [...files.keys()].some((culture) => /^en\b/.test(culture));
  return isNamedForTexts(template) && (hasEnglish || files.size > 1);
}
