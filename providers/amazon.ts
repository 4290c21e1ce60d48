import { AwsV4Signer } from "aws4fetch";
import type { ProviderFactory } from "./factory.ts";
import type { HttpResponse } from "./http.ts";
import { languageCodes } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import { errorOf, field, keyError, quotaError } from "./response.ts";
import { withLatinSerbian } from "./withLatinSerbian.ts";

const formalities = { default: undefined, more: { Formality: "FORMAL" }, less: { Formality: "INFORMAL" } };

export const amazon: ProviderFactory = (settings, http) => {
  const { apiKey = "", secretKey = "", sessionToken, region, formality = "default", glossaryId } = settings;
  const url = `${settings.baseUrl ?? `https://translate.${region}.amazonaws.com`}/`;
  const signing = {
    accessKeyId: apiKey,
    secretAccessKey: secretKey,
    sessionToken,
    region,
    service: "translate",
    cache: new Map(),
  };
  const headers = {
    "content-type": "application/x-amz-json-1.1",
    "x-amz-target": "AWSShineFrontendService_20170701.TranslateText",
  };
  return withLatinSerbian({
    destination: new URL(url).host,
    masks: ["number", "token", "pieces"],
    limits: { texts: 1, bytes: 10_000, concurrency: 8, requestsPerSecond: 20 },
    cacheKey: `${formality} ${glossaryId ?? ""}`,
    language: languageCodes({
      "zh-Hant": "zh-TW",
      "pt-PT": "pt-PT",
      "fr-CA": "fr-CA",
      "es-MX": "es-MX",
      "es-419": "es-MX",
      "fa-AF": "fa-AF",
      nb: "no",
      fil: "tl",
    }),
    async translate({ texts: [text], source, target, signal }) {
      // A language without formality ignores the setting.
      const body = JSON.stringify({
        Text: text,
        SourceLanguageCode: source,
        TargetLanguageCode: target,
        TerminologyNames: glossaryId && [glossaryId],
        Settings: formalities[formality],
      });
      const signed = await new AwsV4Signer({ ...signing, method: "POST", url, headers, body }).sign();
      const response = await http.request({
        method: "POST",
        url,
        headers: Object.fromEntries(signed.headers),
        body,
        signal,
      });
      const reply = field(response.json, "TranslatedText");
      if (response.status !== 200 || typeof reply !== "string") throw amazonError(response);
      return [reply];
    },
  });
};

/** Nearly every error is a 400, and its type tells them apart. */
function amazonError(response: HttpResponse): ProviderError {
  const type = String(field(response.json, "__type") ?? "").replace(/^.*#/, "");
  const message = String(field(response.json, "message") ?? field(response.json, "Message") ?? type);
  if (/UnsupportedLanguage/.test(type) || (/Validation/.test(type) && /LanguageCode/i.test(message))) {
    return new ProviderError("language", message);
  }
  if (/ResourceNotFound/.test(type)) return new ProviderError("refused", `check "glossaryId" and "region": ${message}`);
  if (/Throttling|TooManyRequests/.test(type)) return errorOf({ ...response, status: 429 }, message);
  if (/LimitExceeded/.test(type) && !/TextSize/.test(type)) return quotaError(response, message);
  // The message of a bad signature quotes the whole request, session token included.
  if (/Signature/.test(type)) return keyError(response, `${type}; check the secret key, the region and the clock`);
  if (/UnrecognizedClient|AccessDenied|Token|Subscription|OptIn|NotAuthorized/.test(type))
    return keyError(response, message);
  return errorOf(response, message);
}
