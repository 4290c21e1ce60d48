import * as v from "valibot";
import type { Answer, Recorded } from "./loopback.ts";
import { bodyOf, commonLanguages, isPost, type ServiceOptions, someTexts, startService } from "./service.ts";

interface GoogleRequest extends Recorded {
  format: string;
}

const languages = [...commonLanguages, ..."no sr tl zh-CN zh-TW pt-PT fr-CA gom mni-Mtei".split(" ")];
const shape = v.strictObject({
  q: someTexts,
  source: v.optional(v.string(), "en"),
  target: v.string(),
  format: v.optional(v.picklist(["text", "html"]), "html"),
});

const refuse = (code: number, reason: string, message: string): Answer => ({
  status: code,
  body: { error: { code, message, errors: [{ message, domain: "global", reason }] } },
});

/** Google Cloud Translation v2. */
export function startGoogle(options: ServiceOptions<GoogleRequest> = {}) {
  const { key = "5e20b3-google-test-key" } = options;
  return startService<GoogleRequest>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, "/language/translate/v2")) return refuse(404, "notFound", "Not Found");
        const body = bodyOf(incoming, shape);
        return body ? { ...body, texts: body.q } : refuse(400, "invalid", "Invalid JSON payload received.");
      },
      objection({ texts, source, target }, { headers, url, body }) {
        if ((headers["x-goog-api-key"] ?? url.searchParams.get("key")) !== key) {
          return refuse(400, "badRequest", "API key not valid. Please pass a valid API key.");
        }
        if (!languages.includes(source) || !languages.includes(target)) return refuse(400, "invalid", "Invalid Value");
        if (texts.length > 128) return refuse(400, "invalid", "Too many text segments");
        const isLarge = Buffer.byteLength(body) > 100_000;
        return isLarge ? refuse(400, "badRequest", "Request payload size exceeds the limit") : undefined;
      },
      reply: (texts, { format }) => ({
        body: {
          data: {
            translations: texts.map((text) => ({
              translatedText: format === "html" ? text.replaceAll("'", "&#39;") : text,
            })),
          },
        },
      }),
      errors: {
        quota: refuse(403, "dailyLimitExceeded", "Daily Limit Exceeded"),
        busy: refuse(403, "userRateLimitExceeded", "User Rate Limit Exceeded"),
        outage: refuse(503, "backendError", "Backend Error"),
      },
    },
    options,
  );
}
