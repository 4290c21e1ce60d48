import type { Environment } from "../../config/loadEnvironment.ts";
import type { Settings } from "../../config/settings.ts";
import { createHttp } from "../../providers/http.ts";
import type { Surroundings } from "../../providers/openProvider.ts";
import { type Guidance, guidanceOf } from "./guidance.ts";
import type { RateLimiter } from "./limits/RateLimiter.ts";
import type { Team } from "./redis/Team.ts";

export interface ResourceOptions {
  readonly env: Environment;
  /** An absolute folder. It is made with the first request. */
  readonly cache: string;
  /** The URL of the team's Redis. */
  readonly redis?: string;
  /** Where a user's own provider is looked for. By default the current folder. */
  readonly root?: string;
  /** For the glossary, the description and the formality. */
  readonly settings?: Settings;
}

/** What all the providers of a translator share. */
export interface TranslatorResources extends Omit<Surroundings, "place"> {
  readonly cache: string;
  readonly team: Team | undefined;
  readonly guidance: Guidance;
  /** Entries of `providers` with the same key and the same rates share a limiter. */
  readonly limiters: Map<string, RateLimiter>;
}

export async function openResources(options: ResourceOptions): Promise<TranslatorResources> {
  const { env, cache, redis, root = process.cwd(), settings = {} } = options;
  const team = redis === undefined ? undefined : await (await import("./redis/Team.ts")).openTeam(redis, root);
  return { env, root, cache, team, http: createHttp(env), guidance: guidanceOf(settings), limiters: new Map() };
}

export async function closeResources({ http, team }: TranslatorResources): Promise<void> {
  await Promise.all([http.close(), team?.connection.close()]);
}
