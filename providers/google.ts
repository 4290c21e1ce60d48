import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { languageCodes } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, keyError, partOfMinute, quotaError, repliesIn } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

/** The Basic edition (v2), which is the one that takes an API key. */
export const google: ProviderFactory = ({ apiKey = "", baseUrl = "https://translation.googleapis.com" }, http) =>
  withLatinSerbian({
    destination: new URL(baseUrl).host,
    masks: ["html", "number", "token", "pieces"],
    limits: {
      texts: 128,
      characters: 5000,
      bytes: 15_000,
      smallBatch: 2000,
      concurrency: 8,
      charactersPerMinute: 6_000_000,
    },
    language: languageCodes({
      "zh-Hans": "zh-CN",
      "zh-Hant": "zh-TW",
      "pt-PT": "pt-PT",
      "fr-CA": "fr-CA",
      "pa-Arab": "pa-Arab",
      "mni-Mtei": "mni-Mtei",
      kok: "gom",
      nb: "no",
      fil: "tl",
    }),
    async translate({ texts, source, target, markup, signal }) {
      const body = { q: texts, source, target, format: markup === "text" ? "text" : "html" };
      // In the query, the key would reach the logs of proxies.
      const headers = { "x-goog-api-key": apiKey };
      const response = await http.request(jsonPost(`${baseUrl}/language/translate/v2`, headers, body, signal));
      return repliesIn(response, field(response.json, "data", "translations"), ["translatedText"], googleError);
    },
  });

function googleError(response: HttpResponse): ProviderError {
  const message = String(field(response.json, "error", "message") ?? "");
  if (/daily limit|per day/i.test(message)) return quotaError(response, message);
  // Rate limits arrive as 403, and count by the minute.
  if (/rate limit|per minute/i.test(message)) {
    const { retryAfter = partOfMinute } = errorOf({ ...response, status: 429 }, message).details;
    return new ProviderError("busy", `too many requests (${message})`, { retryAfter });
  }
  if (response.status === 400 && /API key/i.test(message)) return keyError(response, message);
  // "Invalid Value" is all that it says of a code that it does not know.
  if (response.status === 400 && /language|^Invalid Value$/i.test(message))
    return new ProviderError("language", message);
  return errorOf(response, message);
}
