import type { CompleteSettings } from "../factory.ts";
import { ProviderError } from "../ProviderError.ts";
import type { Limits, Provider } from "../provider.ts";
import { type Prompt, promptOf, promptVersion } from "./prompt.ts";
import { readReply } from "./readReply.ts";

export interface Completion {
  readonly content: string;
  readonly end: "complete" | "truncated" | "refused";
}

export interface Model {
  readonly name: string;
  readonly url: string;
  readonly limits?: Limits;
  complete(prompt: Prompt, signal: AbortSignal): Promise<Completion>;
}

/** Models write slowly and skip items in long lists, so batches are small. */
const hostedLimits: Limits = { texts: 40, bytes: 6000, smallBatch: 1500, concurrency: 4, timeout: 180_000 };

const faults = {
  complete: "the model's reply holds no translation",
  truncated: "the model's reply was cut short",
  refused: "the model refused the text",
};

/** A refusal that is put where the translation belongs. */
const apology =
  /^\W*(?:(?:I['’]m|I am) (?:sorry|unable)|I (?:cannot|can['’]t|won['’]t) (?:help|assist|comply|translate)|As an AI\b)/i;

/** What every language model shares. A service adds only how a prompt is sent. */
export function languageModel({ formality = "default" }: CompleteSettings, model: Model): Provider {
  const { limits = hostedLimits } = model;
  return {
    destination: new URL(model.url).host,
    masks: ["xml", "token", "pieces"],
    limits,
    takesNotes: true,
    writesPlurals: true,
    cacheKey: `${model.name} ${formality} ${promptVersion}`,
    language: (culture) => culture.baseName,
    takesGlossary: () => true,
    async translate(request) {
      const prompt = promptOf(request, formality, limits.bytes / 2);
      const { content, end } = await model.complete(prompt, request.signal);
      const isEnglish = /^en\b/.test(request.target);
      const replies = readReply(content, prompt.ids).map((reply) =>
        !isEnglish && apology.test(reply ?? "") ? undefined : reply,
      );
      if (replies.every((reply) => reply === undefined)) throw new ProviderError("rejected", faults[end]);
      return replies;
    },
  };
}

/** For a server that will not take a way of asking for JSON. The pipeline repeats the request, within its limits. */
export function formatRefused(message: string): ProviderError {
  return new ProviderError("transient", `it does not take this reply format (${message})`, { unsent: true });
}

export function unknownModel(name: string, message: string): ProviderError {
  return new ProviderError(
    "refused",
    `the model "${name}" was not found; check "model" and "baseUrl" (${message || "HTTP 404"})`,
  );
}
