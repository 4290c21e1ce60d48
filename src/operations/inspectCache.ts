import { rmSync } from "node:fs";
import { join } from "node:path";
import { loadEnvironment } from "../../config/loadEnvironment.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import { checkProviderType } from "../../providers/registry.ts";
import type { Problem } from "../catalog/problem.ts";
import { describeFileError } from "../files/fileError.ts";
import { indexFolder } from "../files/IndexFile.ts";
import { cachePlace } from "../translate/cache/cachePlace.ts";
import { FolderStore } from "../translate/cache/FolderStore.ts";
import { slugOf } from "../translate/cache/names.ts";
import { loadProjectSettings } from "./loadProjectSettings.ts";
import type { FillOptions, ProjectOptions } from "./options.ts";
import { projectRoot } from "./project.ts";

export interface CacheOptions extends ProjectOptions, Pick<FillOptions, "env"> {
  /** Only this provider's replies. */
  readonly provider?: string;
  /** Removes the index and the replies: this machine's, or those in Redis too. What budgets have counted stays. */
  readonly clear?: "local" | "shared";
}

/** The languages are in the provider's own codes. */
export interface CachedPair {
  readonly provider: string;
  readonly source: string;
  readonly target: string;
  readonly replies: number;
}

export interface CacheContents {
  /** A folder, or the URL of Redis without its credentials. */
  readonly place: string;
  readonly shared: boolean;
  /** The pairs have just been removed. */
  readonly cleared: boolean;
  readonly pairs: readonly CachedPair[];
}

export interface CacheReport {
  readonly caches: readonly CacheContents[];
  readonly problems: readonly Problem[];
}

/** Reports what the cache holds, and may clear it. */
export async function inspectCache(options: CacheOptions = {}): Promise<CacheReport> {
  const { provider, clear } = options;
  if (provider !== undefined) checkProviderType(provider);
  const root = projectRoot(options);
  const settings = await loadProjectSettings(root, options.config);
  const { cache, redis } = cachePlace(root, settings, loadEnvironment(root, options.env ?? process.env));
  if (clear === "shared" && !redis) throw new SettingsError('There is no shared cache: "cache" is not a Redis URL.');
  const isChosen = (fileName: string): boolean => provider === undefined || fileName.startsWith(`${slugOf(provider)}.`);
  const caches: CacheContents[] = [];
  const problems: Problem[] = [];
  const fail = (place: string, cause: string | undefined): void =>
    void problems.push({ severity: "error", code: "cache", message: `${place} cannot be used: ${cause}.` });

  try {
    const store = new FolderStore(cache);
    const counts = new Map(
      store
        .fileNames()
        .filter(isChosen)
        .map((name) => [name, clear ? store.remove(name) : store.count(name)]),
    );
    if (clear && provider === undefined) rmSync(join(cache, indexFolder), { recursive: true, force: true });
    caches.push({ place: cache, shared: false, cleared: clear !== undefined, pairs: pairsOf(counts) });
  } catch (error) {
    fail(`The cache in ${cache}`, describeFileError(error));
  }
  if (redis) {
    const { connection } = await (await import("../translate/redis/Team.ts")).openTeam(redis, root);
    const { sharedReplies } = await import("../translate/redis/sharedReplies.ts");
    const cleared = clear === "shared";
    const counts = await sharedReplies(connection, isChosen, cleared ? "remove" : "count");
    await connection.close();
    if (counts) caches.push({ place: connection.place, shared: true, cleared, pairs: pairsOf(counts) });
    else fail(`Redis at ${connection.place}`, connection.outage?.cause);
  }
  return { caches, problems };
}

function pairsOf(counts: ReadonlyMap<string, number>): CachedPair[] {
  return [...counts.keys()].sort().map((fileName) => {
    const [provider = "", source = "", target = ""] = fileName.split(".");
    return { provider, source, target, replies: counts.get(fileName) ?? 0 };
  });
}
