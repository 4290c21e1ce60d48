/** A service: its facts, and one request. Masking, caching, limits and retries are the pipeline's work. */
export interface Provider {
  /** Where the text goes, as the user is told. */
  readonly destination: string;
  /** Ways to hide placeholders from it, best first. */
  readonly masks: readonly ("xml" | "html" | "number" | "token" | "pieces")[];
  readonly limits: Limits;
  /** It takes one `context` for a whole request. */
  readonly takesContext?: boolean;
  /** It takes `notes` and `description`. */
  readonly takesNotes?: boolean;
  /** It writes the plural form that a note names, so a count may travel as a mask and not as a sample number. */
  readonly writesPlurals?: boolean;
  /** The same text always gets the same reply, so a bad one is not asked for again. */
  readonly deterministic?: boolean;
  /** Whatever in its settings changes the replies, and no secret. `false` where replies are not worth caching. */
  readonly cacheKey?: string | false;
  /** Its own code for a culture, or `undefined` where it is known to have none. */
  language(culture: Intl.Locale, role: "source" | "target"): string | undefined;
  /** Whether it takes `glossary` between these two of its codes. Where it does not, terms are masked. */
  takesGlossary?(source: string, target: string): boolean;
  /** One reply for each text, in order; `undefined` for a text that must be sent again. Throws a `ProviderError`. */
  translate(request: ProviderRequest): Promise<readonly (string | undefined)[]>;
  /** The characters used in the account's current period, and the most that it allows. Costs nothing. */
  usage?(signal: AbortSignal): Promise<{ readonly used: number; readonly limit?: number }>;
}

export interface Limits {
  /** The most texts in a request, and their most UTF-8 bytes and most characters together. */
  readonly texts: number;
  readonly bytes: number;
  readonly characters?: number;
  /** Below this many bytes, a batch is not divided to keep more connections busy. */
  readonly smallBatch?: number;
  /** Defaults for the settings of the same names. */
  readonly concurrency: number;
  readonly requestsPerSecond?: number;
  readonly charactersPerMinute?: number;
  /** Milliseconds that a request may take, where 15 seconds are too few. */
  readonly timeout?: number;
}

export interface ProviderRequest {
  readonly texts: readonly string[];
  readonly source: string;
  readonly target: string;
  readonly markup: "xml" | "html" | "text";
  readonly context?: string;
  /** One for each text. */
  readonly notes?: readonly (Note | undefined)[];
  /** What the project is. */
  readonly description?: string;
  /** The project's own instructions to a language model. */
  readonly instructions?: string;
  /** The terms that occur in these texts. One that must stay as it is has itself as its `target`. */
  readonly glossary?: readonly TextPair[];
  readonly signal: AbortSignal;
}

export interface Note {
  readonly key?: string;
  readonly comment?: string;
  /** The target's CLDR category that this text is for, with a number that selects it. */
  readonly plural?: { readonly category: string; readonly sample: number };
  /** The most characters that the translation may have. */
  readonly maxLength?: number;
  /** People's translations of neighbouring entries. */
  readonly examples?: readonly TextPair[];
}

export interface TextPair {
  readonly source: string;
  readonly target: string;
}
