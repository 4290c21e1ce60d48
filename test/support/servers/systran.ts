import * as v from "valibot";
import type { Answer, Recorded } from "./loopback.ts";
import { bodyOf, commonLanguages, isPost, type ServiceOptions, someTexts, startService } from "./service.ts";

const languages = [...commonLanguages, ..."no sr tl zh zh-Hant".split(" ")];
const shape = v.strictObject({
  input: someTexts,
  source: v.string(),
  target: v.string(),
  format: v.optional(v.picklist(["text/plain", "text/html"])),
});

const refuse = (status: number, message: string): Answer => ({
  status,
  body: { error: { statusCode: status, message } },
});

/** SYSTRAN's Translate API. */
export function startSystran(options: ServiceOptions<Recorded> = {}) {
  const { key = "83bb47-systran-test-key" } = options;
  return startService<Recorded>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, "/translation/text/translate")) return refuse(404, "Not Found");
        const body = bodyOf(incoming, shape);
        return body ? { ...body, texts: body.input } : refuse(400, "Bad Request");
      },
      objection({ texts, source, target }, { headers }) {
        if (headers.authorization !== `Key ${key}`) return refuse(401, "Unauthorized");
        if (!languages.includes(source) || !languages.includes(target))
          return refuse(500, "No Queue defined for Route");
        return texts.length > 50_000 ? refuse(413, "Too many paragraphs") : undefined;
      },
      reply: (texts) => ({ body: { outputs: texts.map((output) => ({ output })) } }),
      errors: {
        quota: refuse(403, "Quota exceeded"),
        busy: refuse(429, "Too Many Requests"),
        outage: refuse(500, "Internal Server Error"),
      },
    },
    options,
  );
}
