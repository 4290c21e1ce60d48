import * as v from "valibot";
import type { Answer, Recorded } from "./loopback.ts";
import { bodyOf, commonLanguages, isPost, type ServiceOptions, someTexts, startService } from "./service.ts";

const languages = [...commonLanguages, ..."nb sr tl zh-Hans zh-Hant pt-BR".split(" ")];
const shape = v.strictObject({
  q: someTexts,
  source: v.string(),
  target: v.string(),
  format: v.optional(v.picklist(["text", "html"])),
  api_key: v.optional(v.string()),
});

type LibreRequest = Recorded & v.InferOutput<typeof shape>;

const refuse = (status: number, error: string): Answer => ({ status, body: { error } });

export interface LibreOptions extends ServiceOptions<LibreRequest> {
  batchLimit?: number;
  /** `--req-limit`: the most texts in any minute. */
  reqLimit?: number;
  /** `--req-flood-threshold`: the number of 429s that gets an address banned. */
  floodThreshold?: number;
}

/** A LibreTranslate server that wants a key, and whose `--batch-limit` and `--char-limit` are set. */
export function startLibreTranslate(options: LibreOptions = {}) {
  const { key = "f4025c-libre-test-key", batchLimit = 25, reqLimit = Infinity, floodThreshold = Infinity } = options;
  /** When each text was taken. A request is let in while there is any room, and charged afterwards. */
  const taken: number[] = [];
  let violations = 0;
  return startService<LibreRequest>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, "/translate")) return refuse(404, "Not Found");
        const body = bodyOf(incoming, shape);
        return body ? { ...body, texts: body.q } : refuse(400, "Invalid JSON format");
      },
      objection({ texts, source, target, api_key: sent, at }) {
        if (violations >= floodThreshold) return refuse(403, "Too many request limits violations");
        if (taken.filter((time) => time > at - 60_000).length >= reqLimit) {
          violations++;
          return refuse(429, `Slowdown: ${reqLimit} per 1 minute`);
        }
        taken.push(...texts.map(() => at));
        if (!sent) return refuse(400, "Please contact the server operator to get an API key");
        if (sent !== key) return refuse(403, "Invalid API key");
        if (texts.length > batchLimit || texts.some((text) => [...text].length > 2000)) {
          return refuse(400, "Invalid request: request exceeds text limit");
        }
        const unknown = [source, target].find((code) => !languages.includes(code));
        return unknown ? refuse(400, `${unknown} is not supported`) : undefined;
      },
      reply: (translatedText) => ({ body: { translatedText } }),
      errors: {
        quota: refuse(429, "Slowdown: 10000 per 1 day"),
        busy: refuse(429, "Slowdown: 80 per 1 minute"),
        outage: refuse(500, "Cannot translate text: out of memory"),
      },
    },
    options,
  );
}
