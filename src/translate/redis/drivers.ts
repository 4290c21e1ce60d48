import type * as KeyvRedis from "@keyv/redis";
import type * as Limiters from "rate-limiter-flexible";
import { SettingsError } from "../../../config/SettingsError.ts";
import { importPeer } from "../../stores/importPeer.ts";

export interface Drivers {
  readonly Store: typeof KeyvRedis.default;
  readonly createClient: typeof KeyvRedis.createClient;
  readonly Limiter: typeof Limiters.RateLimiterRedis;
}

export async function loadDrivers(root: string): Promise<Drivers> {
  // Both are loaded as CommonJS, whose exports are the default one.
  const [{ default: redis }, { default: limiters }] = await Promise.all([
    importPeer<{ default: typeof KeyvRedis }>("@keyv/redis", root),
    importPeer<{ default: typeof Limiters }>("rate-limiter-flexible", root),
  ]).catch(() => {
    const command = "npm install --save-dev @keyv/redis@5 rate-limiter-flexible@11";
    throw new SettingsError(`A cache in Redis needs two more packages. Run "${command}".`);
  });
  return { Store: redis.default, createClient: redis.createClient, Limiter: limiters.RateLimiterRedis };
}
