import type { Note, Provider, ProviderRequest, TextPair } from "../../providers/provider.ts";

/** A source and a target language as one provider serves them. */
export interface LanguagePair {
  /** In the provider's own codes. */
  readonly source: string;
  readonly target: string;
  /** The provider as it was opened for the target's formality. */
  readonly provider: Provider;
  readonly takesGlossary: boolean;
  readonly description: string | undefined;
  /** The project's own words to a language model. */
  readonly instructions: string | undefined;
  /** A digest of the settings that change the replies. It is part of their keys in the cache. */
  readonly id: string;
  /** The name of the file that its replies are cached in. */
  readonly cacheFile: string;
}

/** One masked string to send to a provider. Jobs that need the same string in the same language share one query. */
export interface Query {
  readonly text: string;
  readonly pair: LanguagePair;
  readonly markup: ProviderRequest["markup"];
  readonly context: string | undefined;
  /** For a language model. It describes the first job that needed this query, and is made when first called. */
  readonly note: (() => Note) | undefined;
  /** The terms that the provider is to apply by itself. */
  readonly terms: readonly TextPair[] | undefined;
  /** Queries with the same `batchId` can travel in one request. */
  readonly batchId: string;
  /** Queries with the same `id` can share a reply. */
  readonly id: string;
  /** The culture that its characters are counted for: that of the first job that needed it. */
  readonly culture: string;
  /** Worked out when it is first needed. */
  cacheKey?: string;
  reply?: string;
  /** Asking again is not worth the money. */
  isFinal?: boolean;
  /** Why the reply is refused, where only the replies that came with it showed that. */
  refusal?: string;
}

export function charactersIn(queries: Iterable<Query>): number {
  let characters = 0;
  for (const { text } of queries) characters += text.length;
  return characters;
}

/** What budgets count: the texts, and the examples that go with them. */
export function costOf(queries: Iterable<Query>): number {
  let characters = 0;
  for (const { text, note } of queries) {
    characters += text.length;
    for (const { source, target } of note?.().examples ?? []) characters += source.length + target.length;
  }
  return characters;
}
