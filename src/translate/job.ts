import type { TextPair } from "../../providers/provider.ts";
import type { MessageRules } from "../messages/message.ts";

/** One source text wanted in one culture. */
export interface Job {
  readonly text: string;
  readonly rules: MessageRules;
  /** The entry's key as people write it, and its comment: context for services that take it. */
  readonly key: string;
  readonly comment?: string;
  /** The most characters that the translation should have. A language model is told, and asked again. */
  readonly maxLength?: number;
  /** People's translations of similar texts. Called only for a text that goes to a language model. */
  readonly examples?: () => readonly TextPair[];
}

export type Outcome =
  /** Verified text. `service`: a provider answered in this run. `copy`: it has no words but the glossary's. */
  | {
      readonly kind: "done";
      readonly text: string;
      readonly from: "service" | "cache" | "copy";
      /** The type of the provider that translated it. A copy has none. */
      readonly provider?: string;
    }
  /** A dry run would send these strings, as masked, to this provider. Strings that an earlier job sends are left out. */
  | { readonly kind: "planned"; readonly provider: string; readonly texts: readonly string[] }
  | { readonly kind: "failed"; readonly reason: string };

export interface TranslateOptions {
  /** Send nothing and store nothing; answer from the cache where it can. */
  readonly dryRun?: boolean;
  /** Ask again: cached replies are not used, and the new ones replace them. */
  readonly fresh?: boolean;
  /** A hard cap on the characters sent by this call, retries included. */
  readonly maxChars?: number;
  /** Stops sending. The call still resolves, with what it has; the rest is `failed`. */
  readonly signal?: AbortSignal;
  /** Called before a provider first gets text, with its name and where the text goes. */
  readonly onProvider?: (name: string, destination: string) => void;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface TranslateResult {
  /** One for each job, in order. */
  readonly outcomes: readonly Outcome[];
  /** Characters sent, or in a dry run to be sent, by target culture. */
  readonly characters: ReadonlyMap<string, number>;
  /** One line for each provider that was set aside, and for trouble with the cache. */
  readonly warnings: readonly string[];
}

/** The pipeline: de-duplication, cache, batches, limits, retries and the fallback chain. Limits hold across calls. */
export interface Translator {
  translate(jobs: readonly Job[], options?: TranslateOptions): Promise<TranslateResult>;
  /** Requests that were in flight at a stop are ended, or with `waitForReplies` awaited and cached. */
  close(options?: { readonly waitForReplies?: boolean }): Promise<void>;
}
