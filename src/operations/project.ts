import { statSync } from "node:fs";
import { resolve } from "node:path";
import { CultureNames } from "../../config/CultureNames.ts";
import { loadSettings } from "../../config/loadSettings.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Settings } from "../../config/settings.ts";
import { mayDeclare, withDeclared } from "../discover/declaredResources.ts";
import { detectResources } from "../discover/detectResources.ts";
import { matchResources } from "../discover/matchResources.ts";
import { defaultSourceCulture, resolveCatalogs } from "../discover/resolveCatalogs.ts";
import type { Resource, Search } from "../discover/resource.ts";
import { FileCache } from "../files/FileCache.ts";
import type { Fallback } from "../plan/fallbackChain.ts";
import { readCatalog } from "../stores/files/readCatalog.ts";
import type { Store } from "../stores/store.ts";
import type { FillOptions, ProjectOptions } from "./options.ts";

/** A folder, its settings, and the stores that they lead to. */
export interface Project {
  readonly root: string;
  readonly settings: Settings;
  readonly fallback: Fallback;
  readonly stores: readonly Store[];
  /** Makes a catalog that has no files yet part of later loads. False where it would lie outside the resources. */
  declare(template: string): boolean;
}

/** `to` replaces the target cultures. */
export async function openProject(
  options: ProjectOptions & Pick<FillOptions, "env">,
  to?: readonly string[],
): Promise<Project> {
  const root = projectRoot(options);
  return projectOf(root, await loadSettings(root, options.config), to, options.env);
}

/** The project that these settings describe, wherever they came from. */
export function projectOf(
  root: string,
  settings: Settings,
  to?: readonly string[],
  env: FillOptions["env"] = process.env,
): Project {
  const names = new CultureNames(settings, to);
  const only = to?.map((name) => names.require(name));
  const fallback = new Map(
    Object.entries(settings.fallback ?? {}).map(([name, parents]) => [
      names.require(name),
      parents.map((parent) => names.require(parent)),
    ]),
  );
  const cache = new FileCache(root);
  const declared = new Set<string>();
  const files: Store = {
    // Files are listed anew each time, since cultures and catalogs come and go.
    async load(problems) {
      cache.sweep();
      const search = { root, names, cache, problems, declared };
      const catalogs = await resolveCatalogs(search, await findResources(search, settings), settings, only);
      return catalogs.map((catalog) => readCatalog(search, catalog));
    },
  };
  const databases = (settings.databases ?? []).map((resource) =>
    onDemand(async () =>
      (await import("../stores/database/databaseStore.ts")).databaseStore(
        { root, resource, settings, names, only },
        env,
      ),
    ),
  );
  const declare = (template: string): boolean => mayDeclare(root, settings, template) && !!declared.add(template);
  return { root, settings, fallback, stores: [files, ...databases], declare };
}

function onDemand(open: () => Promise<Store>): Store {
  let opened: Promise<Store> | undefined;
  const store = (): Promise<Store> => (opened ??= open());
  return {
    load: async (problems) => (await store()).load(problems),
    poll: async () => (await store()).poll?.() ?? false,
  };
}

export function projectRoot({ cwd = "." }: ProjectOptions): string {
  const root = resolve(cwd);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new SettingsError(`${cwd} is not a folder.`);
  return root;
}

export async function findResources(search: Search, settings: Settings): Promise<Resource[]> {
  const resources = settings.resources
    ? await matchResources(search, settings.resources)
    : await detectResources(search, search.names.require(settings.sourceCulture ?? defaultSourceCulture));
  search.problems.push(...resources.flatMap(({ groups }) => groups.flatMap((group) => group.skipped)));
  return withDeclared(search, resources, !settings.resources);
}
