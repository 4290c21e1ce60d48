import * as v from "valibot";
import type { Answer, Recorded } from "./loopback.ts";
import { bodyOf, commonLanguages, isPost, type ServiceOptions, someTexts, startService } from "./service.ts";

const languages = [...commonLanguages, ..."no sr tl zh kazlat uzbcyr pt-BR mhr".split(" ")];
const pair = v.strictObject({ sourceText: v.string(), translatedText: v.string(), exact: v.optional(v.boolean()) });
const shape = v.strictObject({
  sourceLanguageCode: v.string(),
  targetLanguageCode: v.string(),
  format: v.optional(v.picklist(["PLAIN_TEXT", "HTML"])),
  texts: someTexts,
  glossaryConfig: v.optional(
    v.strictObject({
      glossaryData: v.strictObject({ glossaryPairs: v.pipe(v.array(pair), v.minLength(1), v.maxLength(50)) }),
    }),
  ),
});

interface YandexRequest extends Recorded {
  pairs: v.InferOutput<typeof pair>[];
}

/** `code` is gRPC's. */
const refuse = (status: number, code: number, message: string): Answer => ({ status, body: { code, message } });

/** Yandex Cloud Translate v2, as its protocol buffers define it. */
export function startYandex(options: ServiceOptions<YandexRequest> = {}) {
  const { key = "1d66fa-yandex-test-key" } = options;
  return startService<YandexRequest>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, "/translate/v2/translate")) return refuse(404, 5, "Not Found");
        const body = bodyOf(incoming, shape);
        if (!body) return refuse(400, 3, "invalid argument");
        const pairs = body.glossaryConfig?.glossaryData.glossaryPairs ?? [];
        return { texts: body.texts, source: body.sourceLanguageCode, target: body.targetLanguageCode, pairs };
      },
      objection({ texts, source, target }, { headers }) {
        if (headers.authorization !== `Api-Key ${key}`) return refuse(401, 16, "Unknown api key");
        if (!languages.includes(source)) return refuse(400, 3, `unsupported source_language_code: ${source}`);
        if (!languages.includes(target)) return refuse(400, 3, `unsupported target_language_code: ${target}`);
        return texts.join("").length > 10_000 ? refuse(400, 3, "texts are over 10000 characters") : undefined;
      },
      prepare: (text, { pairs }) =>
        pairs.reduce((result, { sourceText, translatedText }) => result.replaceAll(sourceText, translatedText), text),
      reply: (texts) => ({ body: { translations: texts.map((text) => ({ text })) } }),
      errors: {
        quota: refuse(429, 8, "limit on units was exceeded. Limit: 1000000, Interval: 1h0m0s"),
        busy: refuse(429, 8, "limit on requests was exceeded. Limit: 20, Interval: 1s"),
        outage: refuse(503, 14, "unavailable"),
      },
    },
    options,
  );
}
