import { existsSync } from "node:fs";
import { isAbsolute, join, posix, relative } from "node:path";
import { isModulePath } from "../../config/ownModule.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { ResourceSettings } from "../../config/settings.ts";
import { projectFiles } from "../files/FileCache.ts";
import { listFiles } from "../files/listFiles.ts";
import { isToolSettings } from "../formats/kit/layouts.ts";
import type { FormatRegistration } from "../formats/registration.ts";
import { formats } from "../formats/registry.ts";
import { formatAdvice, formatsOf } from "./chooseFormat.ts";
import { withFormat } from "./detectResources.ts";
import { emptyGroup, type FileGroup, groupFiles, pathsOf } from "./groupFiles.ts";
import { ownFormat } from "./loadFormat.ts";
import { PathPattern } from "./PathPattern.ts";
import type { Resource, Search } from "./resource.ts";

/** Finds the files of the resources in the settings. A file that several match goes to the first. */
export async function matchResources(search: Search, resources: readonly ResourceSettings[]): Promise<Resource[]> {
  const { root, names, problems } = search;
  const taken = new Set<string>();
  const matched: Resource[] = [];
  for (const [index, given] of resources.entries()) {
    const settings = { ...given, path: checkPath(root, given.path, `resources[${index}].path`) };
    const pattern = new PathPattern(settings.path);
    const isExcluded = await excluder(settings.exclude ?? []);
    const paths = await listFiles(root, pattern.base, () => true, problems);
    const free = paths.filter((path) => !taken.has(path));
    const takesAnyName = /(\{name\}|\*)[^/]*$/.test(settings.path) && !pattern.cultureIsFolder;
    const groups = groupFiles(pattern, free, names).filter((group) => {
      if (takesAnyName && isToolSettings(group.template)) return false;
      // Leaving out only a culture's file would make the culture look absent, and have it written again.
      for (const [culture, file] of group.files) if (isExcluded(file.path)) group.excluded.add(culture);
      return !(group.neutral ? isExcluded(group.neutral) : group.excluded.size === group.files.size);
    });
    if (given.source !== undefined) {
      if (/[*?]|\{name\}/.test(settings.path)) {
        throw new SettingsError(`"resources[${index}].source" names one file, so its "path" can have no wildcard.`);
      }
      const source = checkPath(root, given.source, `resources[${index}].source`);
      if (!existsSync(join(root, source))) {
        const message = `"resources[${index}].source" names ${source}, and there is no such file.`;
        problems.push({ severity: "warning", code: "no-files", message });
      }
      groups[0] = { ...(groups[0] ?? emptyGroup(settings.path)), neutral: source };
    }
    if (groups.length === 0) {
      problems.push({ severity: "warning", code: "no-files", message: `No file matches "${given.path}".` });
    }
    for (const path of groups.flatMap(pathsOf)) taken.add(path);
    const kept = groups.map((group) => ({ ...group, skipped: group.skipped.filter(({ file }) => !isExcluded(file)) }));
    const files = projectFiles(root);
    matched.push({
      settings,
      groups: kept.map((group) => withFormat(group, formatOf(search, settings, group), files)),
    });
  }
  return matched;
}

export function formatOf(search: Search, { format: name }: ResourceSettings, group: FileGroup): FormatRegistration {
  if (isModulePath(name)) return ownFormat(search.root, name);
  const choices = name ? formats.filter((format) => format.name === name) : formatsOf(group, search);
  if (choices[0] && choices.length === 1) return choices[0];
  throw new SettingsError(`${group.template}: ${formatAdvice(choices)}`);
}

export function checkPath(root: string, given: string, setting: string): string {
  const path = posix.normalize((isAbsolute(given) ? relative(root, given) : given).replaceAll("\\", "/"));
  if (/^(\.\.(\/|$)|\/|[a-z]:)/i.test(path)) {
    throw new SettingsError(`"${setting}" leads out of the project's folder. Run locsync from a folder that holds it.`);
  }
  const stranger = /\{(?!culture\}|name\})[^}]*\}/.exec(path)?.[0];
  if (stranger) throw new SettingsError(`"${setting}" has ${stranger}. Only {culture} and {name} are filled in.`);
  return path;
}

export async function excluder(globs: readonly string[]): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const plain = globs.map((glob) => glob.replaceAll("\\", "/").replace(/^\.\/|\/$/g, ""));
  // As in .gitignore, a folder stands for all that is in it, and a bare name counts at any depth.
  const anywhere = plain.map((glob) => (glob.includes("/") ? glob : `**/${glob}`));
  const matches = picomatch([...anywhere, ...anywhere.map((glob) => `${glob}/**`)], { nocase: true, dot: true });
  return (path) => matches(path);
}
