import { isAbsolute, join, posix, relative } from "node:path";
import { isModulePath } from "../../config/ownModule.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { ResourceSettings } from "../../config/settings.ts";
import { pathExists } from "../files/consulted.ts";
import { projectFiles } from "../files/FileCache.ts";
import { listFiles } from "../files/listFiles.ts";
import { isToolSettings } from "../formats/kit/layouts.ts";
import type { FormatRegistration } from "../formats/registration.ts";
import { formats } from "../formats/registry.ts";
import { type Candidate, candidateOf, explain } from "./candidate.ts";
import { formatAdvice, formatsOf } from "./chooseFormat.ts";
import { awaitedIn, noFilesYet } from "./frameworks/registry.ts";
import { emptyGroup, type FileGroup, groupFiles, pathsOf } from "./groupFiles.ts";
import { ownFormat } from "./loadFormat.ts";
import { OtherProjects } from "./OtherProjects.ts";
import { PathPattern } from "./PathPattern.ts";
import type { Search } from "./search.ts";

/** Finds the files of the resources in the settings. A file that several match goes to the first. */
export async function matchResources(search: Search, resources: readonly ResourceSettings[]): Promise<Candidate[]> {
  const { root, problems } = search;
  const files = projectFiles(root);
  const otherProjects = new OtherProjects(search);
  const taken = new Set<string>();
  const candidates: Candidate[] = [];
  const unmatched: string[] = [];
  for (const [index, given] of resources.entries()) {
    const resource = { ...given, path: checkPath(root, given.path, `resources[${index}].path`) };
    const { base } = new PathPattern(resource.path);
    const found = (await groupsOf(search, resource, taken)).filter((group) => !otherProjects.hold(group, base));
    const groups = given.source === undefined ? found : [withSource(search, resource, found[0], `resources[${index}]`)];
    if (groups.length === 0) unmatched.push(given.path);
    for (const group of groups) {
      for (const path of pathsOf(group)) taken.add(path);
      const format = formatOf(search, resource, group);
      candidates.push(candidateOf(group, { format, resource, foundBy: "settings" }, files));
    }
  }
  const awaited = unmatched.length > 0 ? await awaitedIn(search) : [];
  for (const path of unmatched) {
    const declaration = awaited.find((each) => each.awaited?.path === path);
    const message = `No file matches "${path}".`;
    problems.push(declaration ? noFilesYet(declaration) : { severity: "warning", code: "no-files", message });
  }
  return candidates;
}

async function groupsOf(search: Search, resource: ResourceSettings, taken: ReadonlySet<string>): Promise<FileGroup[]> {
  const pattern = new PathPattern(resource.path);
  const isExcluded = await excluder(resource.exclude ?? []);
  const paths = await listFiles(search.root, pattern.base, () => true, search.problems);
  const free = paths.filter((path) => !taken.has(path));
  const takesAnyName = /(\{name\}|\*)[^/]*$/.test(resource.path) && !pattern.cultureIsFolder;
  return groupFiles(pattern, free, search.names).flatMap((group) => {
    if (takesAnyName && isToolSettings(group.template)) return [];
    // Leaving out only a culture's file would make the culture look absent, and have it written again.
    for (const [culture, file] of group.files) if (isExcluded(file.path)) group.excluded.add(culture);
    if (group.neutral ? isExcluded(group.neutral) : group.excluded.size === group.files.size) {
      explain(search, group, resource.format, false, () => 'Its resource\'s "exclude" leaves it out.');
      return [];
    }
    return { ...group, skipped: group.skipped.filter(({ file }) => !isExcluded(file)) };
  });
}

function withSource(search: Search, resource: ResourceSettings, found: FileGroup | undefined, name: string): FileGroup {
  if (/[*?]|\{name\}/.test(resource.path)) {
    throw new SettingsError(`"${name}.source" names one file, so its "path" can have no wildcard.`);
  }
  const source = checkPath(search.root, resource.source ?? "", `${name}.source`);
  if (!pathExists(join(search.root, source))) {
    const message = `"${name}.source" names ${source}, and there is no such file.`;
    search.problems.push({ severity: "warning", code: "no-files", message });
  }
  return { ...(found ?? emptyGroup(resource.path)), neutral: source };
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
