import type { Note, Provider, ProviderRequest, TextPair } from "../../providers/provider.ts";

/** Two languages, in a provider's own codes. */
export interface Pair {
  readonly source: string;
  readonly target: string;
}

/** How one provider translates from one culture into another. */
export interface Route extends Pair {
  /** The provider as it was opened for the target's formality. */
  readonly provider: Provider;
  readonly takesGlossary: boolean;
  readonly description: string | undefined;
  /** Equal among routes that give the same replies. */
  readonly id: string;
  /** Where its replies are cached. */
  readonly shelf: string;
}

/** One string as a provider gets it. Every job that needs the same string in the same language shares its unit. */
export interface Unit {
  readonly text: string;
  readonly route: Route;
  readonly markup: ProviderRequest["markup"];
  readonly context: string | undefined;
  /** That of the first job to need it. */
  readonly note: (() => Note) | undefined;
  /** The terms that the provider is to apply by itself. */
  readonly terms: readonly TextPair[] | undefined;
  /** Equal among units that can share a request. */
  readonly group: string;
  /** Equal among units that can share a reply. */
  readonly id: string;
  /** The culture that is charged for it: that of the first job to need it. */
  readonly culture: string;
  /** Its key in the cache, once that has been needed. */
  key?: string;
  reply?: string;
  /** Asking again would bring the same reply. */
  final?: boolean;
}

export function charactersIn(units: Iterable<Unit>): number {
  let characters = 0;
  for (const { text } of units) characters += text.length;
  return characters;
}
