import { statSync } from "node:fs";
import { resolve } from "node:path";
import { CultureNames } from "../../config/CultureNames.ts";
import { isModulePath } from "../../config/ownModule.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Settings } from "../../config/settings.ts";
import type { Problem } from "../catalog/problem.ts";
import type { FileVerdict } from "../discover/search.ts";
import { IndexFile } from "../files/IndexFile.ts";
import { ProjectIndex } from "../files/ProjectIndex.ts";
import { recordedCultures } from "../ledger/Ledger.ts";
import { LedgerFile } from "../ledger/LedgerFile.ts";
import type { Fallback } from "../plan/fallbackChain.ts";
import { fileStore } from "../stores/files/fileStore.ts";
import type { Store, StoredCatalog } from "../stores/store.ts";
import { cachePlace } from "../translate/cache/cachePlace.ts";
import { loadProjectSettings } from "./loadProjectSettings.ts";
import type { FillOptions, ProjectOptions } from "./options.ts";

/** A folder, its settings, and the stores that they lead to. */
export interface Project {
  readonly root: string;
  readonly settings: Settings;
  readonly fallback: Fallback;
  readonly stores: readonly Store[];
  /** The cache folder. Absent where its setting is wrong, which a run that needs the cache reports. */
  readonly cache?: string;
  /** Every command reads it. Only those that may write save it. */
  readonly index: ProjectIndex;
  /** Makes a catalog that has no files yet part of later loads. False where it would lie outside the resources. */
  declare(template: string): boolean;
  /** Why each candidate file is taken or passed over. */
  explain(): Promise<FileVerdict[]>;
}

/** `to` replaces the target cultures. */
export async function openProject(
  options: ProjectOptions & Pick<FillOptions, "env">,
  to?: readonly string[],
): Promise<Project> {
  const root = projectRoot(options);
  const settings = await loadProjectSettings(root, options.config);
  const cache = await cacheFolder(root, settings, options.env);
  // What a user's own code makes of a file can change while the file stays the same.
  const { resources = [], databases = [] } = settings;
  const hasOwnCode =
    resources.some(({ format }) => isModulePath(format)) ||
    [...resources, ...databases].some(({ syntax }) => isModulePath(syntax));
  const index =
    cache === undefined || hasOwnCode
      ? new ProjectIndex()
      : new ProjectIndex((part) => new IndexFile(cache, root, "files", [options.config, part]));
  return { ...projectOf(root, settings, to, options.env, index), cache };
}

async function cacheFolder(
  root: string,
  settings: Settings,
  env: FillOptions["env"] = process.env,
): Promise<string | undefined> {
  try {
    if (!settings.cache?.includes("${")) return cachePlace(root, settings, {}).cache;
    const { loadEnvironment } = await import("../../config/loadEnvironment.ts");
    return cachePlace(root, settings, loadEnvironment(root, env)).cache;
  } catch {
    return undefined;
  }
}

/** The project that these settings describe, wherever they came from. */
export function projectOf(
  root: string,
  settings: Settings,
  to?: readonly string[],
  env: FillOptions["env"] = process.env,
  index: ProjectIndex = new ProjectIndex(),
): Project {
  const names = new CultureNames(settings, to);
  const only = to?.map((name) => names.require(name));
  const fallback = new Map(
    Object.entries(settings.fallback ?? {}).map(([name, parents]) => [
      names.require(name),
      parents.map((parent) => names.require(parent)),
    ]),
  );
  const files = fileStore({ root, names, earlierTargets: earlierTargetsIn(root) }, settings, index, only);
  const databases = (settings.databases ?? []).map((resource) =>
    onDemand(async () =>
      (await import("../stores/database/databaseStore.ts")).databaseStore(
        { root, resource, settings, names, only },
        env,
      ),
    ),
  );
  return {
    root,
    settings,
    fallback,
    stores: [files, ...databases],
    index,
    declare: files.declare,
    explain: files.explain,
  };
}

/** Gives a function that finds each catalog's cultures in the ledger as it was when first asked. */
export function earlierTargetsIn(root: string): () => ReadonlyMap<string, ReadonlySet<string>> {
  let targets: Map<string, Set<string>> | undefined;
  return () => {
    targets ??= new Map([...new LedgerFile(root).ledger.catalogs].map(([id, each]) => [id, recordedCultures(each)]));
    return targets;
  };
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

export async function loadCatalogs({ stores }: Project, problems: Problem[]): Promise<StoredCatalog[]> {
  return (await Promise.all(stores.map((store) => store.load(problems)))).flat();
}

/** The catalog as its store holds it now. One that cannot be read just now is taken to be as it was. */
export async function reloadCatalog(project: Project, catalog: StoredCatalog): Promise<StoredCatalog | undefined> {
  const problems: Problem[] = [];
  const found = await loadCatalogs(project, problems);
  const isUnreadable = problems.some(({ file }) => file === catalog.id);
  return found.find(({ id }) => id === catalog.id) ?? (isUnreadable ? catalog : undefined);
}
