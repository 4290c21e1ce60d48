import type { ProviderSettings } from "../config/providerSettings.ts";
import type { Masked, MaskStyle } from "../src/messages/mask.ts";
import type { Http } from "./http.ts";

/** A service: its facts, and one request. Masking, caching, limits and retries are the pipeline's work. */
export interface Provider {
  /** Where the text goes, as the user is told. */
  readonly destination: string;
  /** Ways to hide placeholders from it, best first. */
  readonly masks: readonly MaskStyle[];
  readonly limits: Limits;
  readonly takesContext?: boolean;
  /** The same text always gets the same reply, so a bad one is not asked for again. */
  readonly deterministic?: boolean;
  /** Whatever in its settings changes the replies, and no secret. `false` where replies are not worth caching. */
  readonly cacheKey?: string | false;
  /** Its own code for a culture, or `undefined` where it is known to have none. */
  language(culture: Intl.Locale, role: "source" | "target"): string | undefined;
  /** One reply for each text, in order. Throws a `ProviderError`. */
  translate(request: ProviderRequest): Promise<readonly string[]>;
}

export interface Limits {
  /** The most texts in a request, and their most UTF-8 bytes together. */
  readonly texts: number;
  readonly bytes: number;
  /** Below this many bytes, a batch is not divided to keep more connections busy. */
  readonly smallBatch?: number;
  /** Defaults for the settings of the same names. */
  readonly concurrency: number;
  readonly requestsPerSecond?: number;
  /** Milliseconds that a request may take, where 15 seconds are too few. */
  readonly timeout?: number;
}

export interface ProviderRequest {
  readonly texts: readonly string[];
  readonly source: string;
  readonly target: string;
  readonly markup: Masked["markup"];
  readonly context?: string;
  readonly signal: AbortSignal;
}

/** The settings arrive with their variables expanded, and `baseUrl` without a closing slash. */
export type ProviderFactory = (settings: ProviderSettings, http: Http) => Provider;
