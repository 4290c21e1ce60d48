import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { languageCodes } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, quotaError, repliesIn } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

export const systran: ProviderFactory = ({ apiKey, baseUrl = "https://api-translate.systran.net" }, http) =>
  withLatinSerbian({
    destination: new URL(baseUrl).host,
    masks: ["html", "number", "token", "pieces"],
    // It takes far more, but a request is what a killed run loses.
    limits: { texts: 200, bytes: 20_000, smallBatch: 2000, concurrency: 4, timeout: 60_000 },
    language: languageCodes({ "zh-Hant": "zh-Hant", tg: "tj", nb: "no", fil: "tl" }),
    async translate({ texts, source, target, markup, signal }) {
      const body = { input: texts, source, target, format: markup === "text" ? "text/plain" : "text/html" };
      const headers = { authorization: `Key ${apiKey}` };
      const response = await http.request(jsonPost(`${baseUrl}/translation/text/translate`, headers, body, signal));
      const outputs = field(response.json, "outputs");
      // Each output may have an error of its own, under HTTP 200.
      const sound = Array.isArray(outputs) && outputs.map((output) => (field(output, "error") ? undefined : output));
      return repliesIn(response, sound, ["output"], systranError);
    },
  });

function systranError(response: HttpResponse): ProviderError {
  const ofText = field(response.json, "outputs", "0", "error");
  const error = ofText ?? field(response.json, "error") ?? field(response.json, "message");
  const message = String(field(error, "message") ?? error ?? "");
  if (/No Queue defined|language pair|unsupported language/i.test(message)) {
    return new ProviderError("language", "the account has no profile for this pair");
  }
  if (/quota/i.test(message)) return quotaError(response, message);
  return ofText ? new ProviderError("rejected", `the text was rejected (${message})`) : errorOf(response, message);
}
