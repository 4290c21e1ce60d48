import { wholeWords } from "../src/messages/literals.ts";
import { encodeEntities } from "../src/messages/masks/entities.ts";
import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { languageCodes } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import type { TextPair } from "./provider.ts";
import { errorOf, field, partOfMinute, quotaError, repliesIn } from "./response.ts";

export const azure: ProviderFactory = (
  { apiKey = "", region, baseUrl = "https://api.cognitive.microsofttranslator.com" },
  http,
) => {
  const { host, pathname } = new URL(baseUrl);
  // A resource's own endpoint serves many APIs, each under its own path.
  const prefix = host.includes(".cognitiveservices.") && pathname === "/" ? "/translator/text/v3.0" : "";
  const headers = { "ocp-apim-subscription-key": apiKey, ...(region && { "ocp-apim-subscription-region": region }) };
  return {
    destination: host,
    masks: ["html", "number", "token", "pieces"],
    // It allows 50,000 characters, but the free tier answers 429 for ever to more than a minute's 33,300.
    limits: {
      texts: 1000,
      characters: 10_000,
      bytes: 30_000,
      smallBatch: 2000,
      concurrency: 4,
      charactersPerMinute: 660_000,
      timeout: 30_000,
    },
    language: languageCodes(codes),
    takesGlossary: (source, target) => source === "en" || target === "en",
    async translate({ texts, source, target, markup, glossary = [], signal }) {
      const isHtml = markup !== "text";
      const query = new URLSearchParams({
        "api-version": "3.0",
        from: source,
        to: target,
        textType: isHtml ? "html" : "plain",
      });
      const body = texts.map(dictionaryOf(glossary, isHtml)).map((text) => ({ text }));
      const response = await http.request(jsonPost(`${baseUrl}${prefix}/translate?${query}`, headers, body, signal));
      return repliesIn(response, response.json, ["translations", "0", "text"], azureError);
    },
  };
};

const codes = {
  "zh-Hans": "zh-Hans",
  "zh-Hant": "zh-Hant",
  "sr-Cyrl": "sr-Cyrl",
  "sr-Latn": "sr-Latn",
  "mn-Cyrl": "mn-Cyrl",
  "mn-Mong": "mn-Mong",
  "iu-Latn": "iu-Latn",
  "pt-PT": "pt-pt",
  "fr-CA": "fr-ca",
  "fa-AF": "prs",
  no: "nb",
  kok: "gom",
  hmn: "mww",
  tlh: "tlh-Latn",
  ckb: "ku",
  ku: "kmr",
  lg: "lug",
  ny: "nya",
  rn: "run",
};

/** Marks each term with its translation, as Azure's dynamic dictionary wants. It copies that letter for letter. */
function dictionaryOf(glossary: readonly TextPair[], isHtml: boolean): (text: string) => string {
  if (glossary.length === 0) return (text) => text;
  const terms = glossary.map(({ source, target }) => ({
    spelling: isHtml ? encodeEntities(source) : source,
    target,
    isKept: source === target,
  }));
  const markup = isHtml ? "|<[^>]*>|&#?\\w+;" : "";
  const pattern = new RegExp(`${wholeWords(terms.map(({ spelling }) => spelling))}${markup}`, "giu");
  return (text) =>
    text.replace(pattern, (match, _term, offset: number) => {
      const term =
        terms.find(({ spelling }) => spelling === match) ??
        terms.find(({ spelling, isKept }) => !isKept && spelling.toLowerCase() === match.toLowerCase());
      if (!term) return match;
      const opensSentence = /^\p{Lu}/u.test(match) && /(?:^|[.!?]\s+)$/.test(text.slice(0, offset));
      const target = opensSentence
        ? term.target.replace(/^\p{Ll}(?!\S*\p{Lu})/u, (first) => first.toUpperCase())
        : term.target;
      const attribute = encodeEntities(target).replaceAll('"', "&quot;");
      return `<mstrans:dictionary translation="${attribute}">${match}</mstrans:dictionary>`;
    });
}

function azureError(response: HttpResponse): ProviderError {
  const code = Number(field(response.json, "error", "code"));
  const message = field(response.json, "error", "message");
  if ([400003, 400019, 400023, 400035, 400036].includes(code)) return new ProviderError("language", String(message));
  if (code === 403001) return quotaError(response, message);
  if (response.status === 401) return errorOf(response, 'check the key, and that "region" is its resource\'s');
  // Its limit is characters a minute, and it names no wait.
  const isThrottled = Math.floor(code / 1000) === 429;
  return errorOf(isThrottled ? { ...response, retryAfter: response.retryAfter ?? partOfMinute } : response, message);
}
