import { messageOf } from "../src/wording/messageOf.ts";
import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { bareLanguage, isTraditionalChinese, portugueseVariant } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, quotaError, repliesIn } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

export const deepl: ProviderFactory = ({ apiKey = "", baseUrl, formality = "default", glossaryId }, http) => {
  const base = baseUrl ?? (apiKey.endsWith(":fx") ? "https://api-free.deepl.com" : "https://api.deepl.com");
  const authorization = `DeepL-Auth-Key ${apiKey}`;
  let listing: Promise<Languages> | undefined;
  const listLanguages = async (signal: AbortSignal): Promise<Languages> => {
    const url = `${base}/v3/languages?resource=translate_text&include=beta`;
    listing ??= http.request({ method: "GET", url, headers: { authorization }, signal }).then(languagesIn);
    try {
      return await listing;
    } catch (error) {
      listing = undefined;
      // This request had no texts, and may have been ended by another request's signal.
      const failure = error instanceof ProviderError ? error : new ProviderError("transient", messageOf(error));
      throw new ProviderError(failure.failure, failure.message, { ...failure.details, unsent: true });
    }
  };
  return withLatinSerbian({
    destination: new URL(base).host,
    masks: ["xml", "number", "token", "pieces"],
    // A request may have 128 KiB. JSON's escapes can double a text, and the context needs room too.
    limits: { texts: 1000, bytes: 48_000, smallBatch: 2000, concurrency: 8, timeout: 30_000 },
    takesContext: true,
    cacheKey: `${formality} ${glossaryId ?? ""}`.trim(),
    language: (culture, role) => (role === "source" ? sourceCode(culture) : targetCode(culture))?.toUpperCase(),
    async translate(request) {
      const { texts, markup, context, signal } = request;
      const source = request.source.toUpperCase();
      let target = request.target.toUpperCase();
      if (betaVariants.includes(target)) {
        const listed = await listLanguages(signal);
        if (listed.size > 0 && !listed.has(target)) target = target.slice(0, 2);
      }
      for (const code of markup === "text" ? [] : [source, target]) {
        if (alwaysWithTags.has(code) || (await listLanguages(signal)).get(code)?.handlesTags) continue;
        throw new ProviderError("rejected", `it handles no tags in ${code}`, { unsent: true, needsPlainText: true });
      }
      const body = {
        text: texts,
        source_lang: source,
        target_lang: target,
        context,
        glossary_id: glossaryId,
        preserve_formatting: true,
        // Outline detection would translate the inside of a paired tag as a sentence of its own.
        // Unless the version is named, it depends on when the account first used tags.
        ...(markup !== "text" && { tag_handling: markup, tag_handling_version: "v2", outline_detection: false }),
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

/** The account's languages, by their codes in capitals. */
type Languages = ReadonlyMap<string, { readonly handlesTags: boolean }>;

/** Most of its newer languages lack tag handling, which both of a pair must have. For these it need not be asked. */
const alwaysWithTags = new Set(
  `AR BG CS DA DE EL EN EN-GB EN-US ES ES-419 ET FI FR HU ID IT JA KO LT LV NB NL PL PT PT-BR PT-PT RO RU SK SL SV TR UK
  ZH ZH-HANS ZH-HANT`.split(/\s+/),
);

/** An account without them gets the plain language. */
const betaVariants = ["DE-CH", "FR-CA"];

/** Empty where the server has no such list. */
function languagesIn(response: HttpResponse): Languages {
  if (response.status === 429 || response.status >= 500) throw deeplError(response);
  const items: unknown[] = Array.isArray(response.json) ? response.json : [];
  return new Map(
    items.map((item) => [
      String(field(item, "lang")).toUpperCase(),
      { handlesTags: field(item, "features", "tag_handling") !== undefined },
    ]),
  );
}

// DeepL keeps adding languages, so an unknown one is tried: it answers 400 for one that it lacks.
const renamed: Readonly<Record<string, string>> = { no: "nb", fil: "tl", ku: "kmr", kok: "gom" };

function sourceCode({ language, region }: Intl.Locale): string {
  return language === "fa" && region === "AF" ? "prs" : (renamed[language] ?? language);
}

function targetCode(culture: Intl.Locale): string | undefined {
  const { region } = culture.maximize();
  switch (culture.language) {
    case "en":
      return region === "US" || region === "PH" ? "en-US" : "en-GB";
    case "es":
      return region === "ES" || region === "GQ" ? "es" : "es-419";
    case "de":
      return region === "CH" || region === "LI" ? "de-CH" : "de";
    case "fr":
      return region === "CA" ? "fr-CA" : "fr";
    case "pt":
      return portugueseVariant(culture);
    case "zh":
      return isTraditionalChinese(culture) ? "zh-Hant" : "zh-Hans";
    default:
      return bareLanguage(culture) && sourceCode(culture);
  }
}

function deeplError(response: HttpResponse): ProviderError {
  // The error for broken XML spells it with a capital.
  const message = field(response.json, "message") ?? field(response.json, "Message");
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
