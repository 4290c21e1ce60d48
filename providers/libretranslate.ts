import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { languageCodes } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, keyError, quotaError, repliesIn } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

const codeOf = languageCodes({ "zh-Hans": "zh-Hans", "zh-Hant": "zh-Hant", "pt-BR": "pt-BR", no: "nb", fil: "tl" });

export const libretranslate: ProviderFactory = ({ apiKey, baseUrl }, http) => {
  const base = baseUrl ?? (apiKey ? "https://libretranslate.com" : "http://localhost:5000");
  return withLatinSerbian({
    destination: new URL(base).host,
    // Its HTML mode unescapes the reply, so that words can no longer be told from tags.
    masks: ["number", "token", "pieces"],
    // Each server sets its own limits and answers 400 past them, which halves the batch.
    limits: { texts: 25, characters: 2000, bytes: 6000, concurrency: 2, timeout: 120_000 },
    // Plain `pt` is on more servers than `pt-BR`.
    language: (culture) => (culture.baseName === "pt" ? "pt" : codeOf(culture)),
    async translate({ texts, source, target, signal }) {
      const body = { q: texts, source, target, format: "text", api_key: apiKey };
      const response = await http.request(jsonPost(`${base}/translate`, {}, body, signal));
      return repliesIn(response, field(response.json, "translatedText"), [], libreError);
    },
  });
};

function libreError(response: HttpResponse): ProviderError {
  const message = String(field(response.json, "error") ?? "");
  // A pair that has no model is found inside its catch-all, and so comes as a 500.
  if (/is not (supported|available as a target)/.test(message)) return new ProviderError("language", message);
  if (/API key/i.test(message)) return keyError(response, message);
  if (response.status === 429 && /per \d+ (hour|day|month)/.test(message)) return quotaError(response, message);
  // It counts each text of a batch over a moving minute, and names no wait. Every 429 is a step towards a ban.
  const limit = response.status === 429 && /(\d+) per 1 minute/.exec(message);
  if (limit) {
    const textsPerMinute = Number(limit[1]);
    const retryAfter = response.retryAfter ?? 60_000;
    return new ProviderError("busy", `too many requests (${message})`, { retryAfter, textsPerMinute });
  }
  if (response.status === 403)
    return new ProviderError("refused", `the server has banned this address (${message || "HTTP 403"})`);
  return errorOf(response, message);
}
