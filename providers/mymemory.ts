import type { ProviderFactory } from "./factory.ts";
import type { HttpResponse } from "./http.ts";
import { bareLanguage, isTraditionalChinese, portugueseVariant } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field } from "./response.ts";

export const mymemory: ProviderFactory = (
  { apiKey, email, baseUrl = "https://api.mymemory.translated.net" },
  http,
) => ({
  destination: new URL(baseUrl).host,
  masks: ["number", "token", "pieces"],
  limits: { texts: 1, bytes: 500, concurrency: 4, requestsPerSecond: 10 },
  language: codeOf,
  async translate({ texts: [text = ""], source, target, signal }) {
    const query = new URLSearchParams({ q: text, langpair: `${source}|${target}` });
    if (apiKey) query.set("key", apiKey);
    if (email) query.set("de", email);
    return [replyIn(await http.request({ method: "GET", url: `${baseUrl}/get?${query}`, signal }), text)];
  },
});

function codeOf(culture: Intl.Locale): string | undefined {
  if (culture.language === "zh") return isTraditionalChinese(culture) ? "zh-TW" : "zh-CN";
  if (culture.language === "pt") return portugueseVariant(culture);
  if (culture.language === "sr") return `sr-${culture.maximize().script}`;
  return bareLanguage(culture);
}

const complaints: readonly (readonly [RegExp, (complaint: string) => ProviderError])[] = [
  [
    /MYMEMORY WARNING|YOU USED ALL AVAILABLE/,
    () => new ProviderError("refused", "today's quota is used up; an `email` in its settings raises the quota"),
  ],
  [
    /INVALID (SOURCE |TARGET )?LANGUAGE|TWO DISTINCT LANGUAGES/,
    (complaint) => new ProviderError("language", complaint),
  ],
  [/QUERY LENGTH LIMIT|NO QUERY SPECIFIED/, (complaint) => new ProviderError("rejected", complaint)],
  [/INVALID EMAIL/, () => new ProviderError("refused", "the `email` in its settings was refused")],
];

/** Errors arrive with HTTP 200, and their message can take the place of the translation, even with status 200. */
function replyIn(response: HttpResponse, text: string): string {
  const reply = field(response.json, "responseData", "translatedText");
  const details = field(response.json, "responseDetails");
  const complaint = String(details || reply || "");
  for (const [pattern, errorFor] of complaints) {
    if (pattern.test(`${details} ${reply}`) && !pattern.test(text)) throw errorFor(complaint);
  }
  const status = response.status === 200 ? Number(field(response.json, "responseStatus") ?? 200) : response.status;
  if (status !== 200 || (typeof reply !== "string" && reply !== null)) throw errorOf({ ...response, status }, details);
  return reply ?? "";
}
