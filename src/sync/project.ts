import { statSync } from "node:fs";
import { resolve } from "node:path";
import { CultureNames } from "../../config/CultureNames.ts";
import { detectResources, type Resource } from "../../config/detectResources.ts";
import { loadSettings } from "../../config/loadSettings.ts";
import { matchResources } from "../../config/matchResources.ts";
import { defaultSourceCulture, resolveCatalogs } from "../../config/resolveCatalogs.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Settings } from "../../config/settings.ts";
import type { Problem } from "../catalog/problem.ts";
import { fileStore } from "../stores/fileStore.ts";
import type { Store } from "../stores/store.ts";
import type { ProjectOptions } from "./options.ts";
import type { Fallback } from "./plan/fallbackChain.ts";

/** A folder, its settings, and the stores that they lead to. */
export interface Project {
  readonly root: string;
  readonly settings: Settings;
  readonly fallback: Fallback;
  readonly stores: readonly Store[];
}

/** `to` replaces the target cultures. */
export async function openProject(options: ProjectOptions, to?: readonly string[]): Promise<Project> {
  const root = projectRoot(options);
  const settings = await loadSettings(root, options.config);
  const names = new CultureNames(settings, to);
  const only = to?.map((name) => names.require(name));
  const fallback = new Map(
    Object.entries(settings.fallback ?? {}).map(([name, parents]) => [
      names.require(name),
      parents.map((parent) => names.require(parent)),
    ]),
  );
  const files = fileStore(root, async (problems) =>
    resolveCatalogs(root, await findResources(root, settings, names, problems), settings, names, only),
  );
  return { root, settings, fallback, stores: [files] };
}

export function projectRoot({ cwd = "." }: ProjectOptions): string {
  const root = resolve(cwd);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new SettingsError(`${cwd} is not a folder.`);
  return root;
}

export async function findResources(
  root: string,
  settings: Settings,
  names: CultureNames,
  problems: Problem[],
): Promise<Resource[]> {
  const resources = settings.resources
    ? await matchResources(root, settings.resources, names, problems)
    : await detectResources(root, names, names.require(settings.sourceCulture ?? defaultSourceCulture), problems);
  problems.push(...resources.flatMap(({ groups }) => groups.flatMap((group) => group.skipped)));
  return resources;
}
