import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { languageCodes } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, quotaError, repliesIn } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

const maxTerms = 50;

/** The key is a service account's, which names its folder by itself. */
export const yandex: ProviderFactory = ({ apiKey, baseUrl = "https://translate.api.cloud.yandex.net" }, http) =>
  withLatinSerbian({
    destination: new URL(baseUrl).host,
    masks: ["html", "number", "token", "pieces"],
    limits: { texts: 500, characters: 10_000, bytes: 30_000, smallBatch: 2000, concurrency: 4, requestsPerSecond: 20 },
    language: languageCodes({
      "pt-BR": "pt-BR",
      chm: "mhr",
      "kk-Latn": "kazlat",
      "uz-Cyrl": "uzbcyr",
      nb: "no",
      fil: "tl",
    }),
    takesGlossary: (source, target) =>
      Boolean(glossaryPairs[source]?.includes(target) || glossaryPairs[target]?.includes(source)),
    async translate({ texts, source, target, markup, glossary = [], signal }) {
      if (glossary.length > maxTerms) {
        throw new ProviderError("rejected", `it takes at most ${maxTerms} glossary terms at once`, { unsent: true });
      }
      // Without `exact`, a term is inflected to fit its sentence.
      const pairs = glossary.map((term) => ({
        sourceText: term.source,
        translatedText: term.target,
        exact: term.source === term.target,
      }));
      const body = {
        sourceLanguageCode: source,
        targetLanguageCode: target,
        format: markup === "text" ? "PLAIN_TEXT" : "HTML",
        texts,
        ...(pairs.length > 0 && { glossaryConfig: { glossaryData: { glossaryPairs: pairs } } }),
      };
      const headers = { authorization: `Api-Key ${apiKey}` };
      const response = await http.request(jsonPost(`${baseUrl}/translate/v2/translate`, headers, body, signal));
      return repliesIn(response, field(response.json, "translations"), ["text"], yandexError);
    },
  });

/** Glossaries work both ways in these pairs. */
const glossaryPairs: Readonly<Record<string, readonly string[]>> = {
  en: `af am ar bn bs ca cs cy da de el eo es et eu fa fi fr ga gd gl gu he hi ht hu id is it ja jv ka km kn ko la lo lt lv
    mg mi mk ml mn mr ms mt my ne nl no pa pt ro ru si sk sl sq su sv sw ta te th tl tr ur uz vi xh yi zh`.split(/\s+/),
  ru: "az ba be bg cs de el es et fr hr hy it kk ky lt lv pl pt ro sr tg tr tt uk uz".split(" "),
  de: ["es", "fr", "it", "lb"],
};

function yandexError(response: HttpResponse): ProviderError {
  const message = String(field(response.json, "message") ?? "");
  if (response.status === 400 && /language_code/.test(message)) return new ProviderError("language", message);
  // Units are characters an hour: too long to wait.
  if (/limit on units/.test(message)) return quotaError(response, message);
  if (response.status === 400 && /folder/i.test(message)) {
    return new ProviderError("refused", `it needs the API key of a service account (${message})`);
  }
  return errorOf(response, message);
}
