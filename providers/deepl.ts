import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { bareLanguage, isTraditionalChinese, portugueseVariant } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, quotaError, repliesIn } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

export const deepl: ProviderFactory = ({ apiKey = "", baseUrl, formality = "default", glossaryId }, http) => {
  const base = baseUrl ?? (apiKey.endsWith(":fx") ? "https://api-free.deepl.com" : "https://api.deepl.com");
  const authorization = `DeepL-Auth-Key ${apiKey}`;
  return withLatinSerbian({
    destination: new URL(base).host,
    masks: ["xml", "number", "token", "pieces"],
    // A request may have 128 KiB. JSON's escapes can double a text, and the context needs room too.
    limits: { texts: 1000, bytes: 48_000, smallBatch: 2000, concurrency: 8, timeout: 30_000 },
    takesContext: true,
    cacheKey: `${formality} ${glossaryId ?? ""}`.trim(),
    language: (culture, role) => (role === "source" ? sourceCode(culture) : targetCode(culture))?.toUpperCase(),
    async translate({ texts, source, target, markup, context, signal }) {
      const body = {
        text: texts,
        source_lang: source.toUpperCase(),
        target_lang: target.toUpperCase(),
        context,
        glossary_id: glossaryId,
        preserve_formatting: true,
        // Outline detection would translate the inside of a paired tag as a sentence of its own.
        ...(markup !== "text" && { tag_handling: markup, outline_detection: false }),
        // Plain `more` and `less` fail for a language without formality.
        ...(formality !== "default" && { formality: `prefer_${formality}` }),
      };
      const response = await http.request(jsonPost(`${base}/v2/translate`, { authorization }, body, signal));
      return repliesIn(response, field(response.json, "translations"), ["text"], deeplError);
    },
    async usage(signal) {
      const response = await http.request({
        method: "GET",
        url: `${base}/v2/usage`,
        headers: { authorization },
        signal,
      });
      const [used, limit] = [field(response.json, "character_count"), field(response.json, "character_limit")];
      if (response.status !== 200 || typeof used !== "number") throw deeplError(response);
      return { used, limit: typeof limit === "number" ? limit : undefined };
    },
  });
};

// DeepL keeps adding languages, so none are listed here: it answers 400 for one that it lacks.
const renamed: Readonly<Record<string, string>> = { no: "nb", fil: "tl", ku: "kmr" };

function sourceCode({ language }: Intl.Locale): string {
  return renamed[language] ?? language;
}

function targetCode(culture: Intl.Locale): string | undefined {
  const { region } = culture.maximize();
  switch (culture.language) {
    case "en":
      return region === "US" || region === "PH" ? "en-US" : "en-GB";
    case "es":
      return region === "ES" || region === "GQ" ? "es" : "es-419";
    case "pt":
      return portugueseVariant(culture);
    case "zh":
      return isTraditionalChinese(culture) ? "zh-Hant" : "zh-Hans";
    default:
      return bareLanguage(culture) && sourceCode(culture);
  }
}

function deeplError(response: HttpResponse): ProviderError {
  const message = field(response.json, "message");
  if (response.status === 456) return quotaError(response);
  if (response.status < 500 && /glossary|dictionary/i.test(String(message))) {
    // A glossary may have some pairs of languages and lack others.
    return new ProviderError(response.status === 400 ? "language" : "refused", `check "glossaryId": ${message}`);
  }
  if (response.status === 400 && /(source|target)_lang/.test(String(message))) {
    return new ProviderError("language", String(message));
  }
  return errorOf(response, message);
}
