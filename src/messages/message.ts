import type { PluralForm } from "../catalog/plural.ts";

/** What must be known about a text, beyond its characters, to translate or verify it. */
export interface MessageRules {
  /** A name from the syntax registry. */
  readonly syntax: string;
  readonly sourceCulture: string;
  readonly targetCulture: string;
  /** The character that marks an access key, where texts may have one. */
  readonly accessKey?: "&" | "_";
  /** Words that must come through unchanged. */
  readonly keep?: readonly string[];
  /** A text that shows every argument that the runtime passes, where the source text may show fewer. */
  readonly allArguments?: string;
  /** Set where the whole text is one plural form of the target, as `seat_few` is. */
  readonly form?: PluralForm;
}
