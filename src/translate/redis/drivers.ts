import type * as KeyvRedis from "@keyv/redis";
import type * as Limiters from "rate-limiter-flexible";
import { SettingsError } from "../../../config/SettingsError.ts";
import { importPeer } from "../../files/importPeer.ts";

export interface Drivers {
  readonly Store: typeof KeyvRedis.default;
  readonly createClient: typeof KeyvRedis.createClient;
  readonly Limiter: typeof Limiters.RateLimiterRedis;
}

export async function loadDrivers(root: string): Promise<Drivers> {
  const [redis, limiters] = await Promise.all([
    importPeer<typeof KeyvRedis>("@keyv/redis", root),
    importPeer<typeof Limiters>("rate-limiter-flexible", root),
  ]).catch(() => {
    const command = "npm install --save-dev @keyv/redis@5 rate-limiter-flexible@11";
    throw new SettingsError(`A cache in Redis needs two more packages. Run "${command}".`);
  });
  // It is loaded as CommonJS, whose default export Node wraps in another, and bundlers do not.
  const { default: Store = redis.default } = redis.default as Partial<typeof KeyvRedis>;
  return { Store, createClient: redis.createClient, Limiter: limiters.RateLimiterRedis };
}
