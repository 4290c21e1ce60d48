import { createRequire } from "node:module";
import { join } from "node:path";

import type * as KeyvRedis from "@keyv/redis";
import type { RateLimiterRedis } from "rate-limiter-flexible";
import { SettingsError } from "../../../config/SettingsError.ts";

export interface Drivers {
  readonly Store: typeof KeyvRedis.default;
  readonly createClient: typeof KeyvRedis.createClient;
  readonly Limiter: typeof RateLimiterRedis;
}

const packages = ["@keyv/redis", "rate-limiter-flexible"] as const;

/** They are optional peers, so they may be beside locsync, or in the project where locsync is installed elsewhere. */
export function loadDrivers(root: string): Drivers {
  const requires = [import.meta.url, join(root, "package.json")].map((from) => createRequire(from));
  const [redis, limiters] = packages.map((name) => requires.find((require) => resolves(require, name))?.(name));
  if (!redis || !limiters) {
    throw new SettingsError(`A cache in Redis needs two more packages: npm install --save-dev ${packages.join(" ")}`);
  }
  return { Store: redis.default, createClient: redis.createClient, Limiter: limiters.RateLimiterRedis };
}

function resolves(require: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
