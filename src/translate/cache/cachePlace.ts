import { resolve } from "node:path";
import { expandVariables } from "../../../config/expandVariables.ts";
import type { Environment } from "../../../config/loadEnvironment.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Settings } from "../../../config/settings.ts";
import { stateFolder } from "../../files/projectLock.ts";
import { resolveInside } from "../../files/replaceFile.ts";

export interface CachePlace {
  /** An absolute folder. With Redis, it is this machine's own copy. */
  readonly cache: string;
  readonly redis?: string;
}

export function cachePlace(root: string, settings: Settings, env: Environment): CachePlace {
  const place = expandVariables(settings.cache ?? "", env, '"cache"').trim();
  const isRedis = /^rediss?:/i.test(place);
  // A mistyped URL must not become a folder with a password for its name.
  if (!isRedis && /^[a-z][\w+.-]+:\/|:[^\\/]*@/i.test(place)) {
    throw new SettingsError('"cache" must be a folder, or a URL that begins with redis:// or rediss://.');
  }
  if (place && !isRedis) return { cache: resolve(root, place) };
  try {
    resolveInside(root, stateFolder);
  } catch (error) {
    throw new SettingsError(`${stateFolder} cannot hold the cache: ${(error as Error).message}.`);
  }
  return { cache: resolve(root, stateFolder), redis: isRedis ? place : undefined };
}
