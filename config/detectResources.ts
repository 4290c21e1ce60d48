import { extname } from "node:path";
import { languageOf } from "../src/catalog/culture.ts";
import type { Problem } from "../src/catalog/problem.ts";
import { formats } from "../src/formats/registry.ts";
import type { CultureNames } from "./CultureNames.ts";
import { type FileGroup, groupFiles, pathsOf } from "./groupFiles.ts";
import { layouts } from "./layouts.ts";
import { listFiles } from "./listFiles.ts";
import { PathPattern } from "./PathPattern.ts";
import type { ResourceSettings } from "./settings.ts";

/** A resource of the settings, or a detected one, with its files. */
export interface Resource {
  readonly settings: ResourceSettings;
  readonly groups: readonly FileGroup[];
}

export async function detectResources(
  root: string,
  names: CultureNames,
  sourceCulture: string,
  problems: Problem[],
): Promise<Resource[]> {
  const extensions = new Set(formats.flatMap((format) => format.extensions));
  const free = new Set(await listFiles(root, "", (name) => extensions.has(extname(name).toLowerCase()), problems));
  const hasSource = (group: FileGroup): boolean =>
    [...group.files.keys()].some((culture) => languageOf(culture) === languageOf(sourceCulture));
  const candidates = layouts.flatMap((layout) =>
    layout.patterns.map((path) => ({ layout, path, pattern: new PathPattern(path), groups: [] as FileGroup[] })),
  );

  // `it/en.json` has two readings. The one with the most evidence takes its files first.
  const rounds: ((group: FileGroup) => boolean)[] = [
    (group) => hasSource(group) || (group.neutral !== undefined && group.files.size > 0),
    (group) => group.files.size > 0,
    () => true,
  ];
  for (const isReady of rounds) {
    for (const { layout, pattern, groups } of candidates) {
      for (const group of groupFiles(pattern, free, names)) {
        if (!isReady(group) || !layout.accepts(group, hasSource(group))) continue;
        groups.push(group);
        for (const path of pathsOf(group)) free.delete(path);
      }
    }
  }
  return candidates
    .filter(({ groups }) => groups.length > 0)
    .map(({ layout, path, groups }) => ({ settings: { path, format: layout.format }, groups }));
}
