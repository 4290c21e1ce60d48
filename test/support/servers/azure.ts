import * as v from "valibot";
import type { Answer, Recorded } from "./loopback.ts";
import { bodyOf, commonLanguages, isPost, type ServiceOptions, startService } from "./service.ts";

const languages = [
  ...commonLanguages,
  ..."nb zh-Hans zh-Hant sr-Cyrl sr-Latn pt-pt fr-ca gom prs mww tlh-Latn".split(" "),
];
const knows = (code: string) => languages.some((known) => known.toLowerCase() === code.toLowerCase());
const elements = v.array(v.union([v.strictObject({ text: v.string() }), v.strictObject({ Text: v.string() })]));

/** The first three digits of a code are the HTTP status. */
const refuse = (code: number, message: string): Answer => ({
  status: Math.floor(code / 1000),
  body: { error: { code, message } },
});

/** Azure Translator 3.0, for a resource in `westeurope`. */
export function startAzure(options: ServiceOptions<Recorded> = {}) {
  const { key = "9c41d7-azure-test-key" } = options;
  return startService<Recorded>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, "/translate")) return refuse(404000, "Not found.");
        const query = incoming.url.searchParams;
        if (query.get("api-version") !== "3.0") return refuse(400021, "Bad API version.");
        if (!/^(plain|html)$/i.test(query.get("textType") ?? "plain")) return refuse(400071, "Bad TextType.");
        const texts = bodyOf(incoming, elements)?.flatMap((element) => Object.values(element));
        if (!texts) return refuse(400074, "The body is not valid JSON.");
        return { texts, source: query.get("from") ?? "en", target: query.get("to") ?? "" };
      },
      objection({ texts, source, target }, { headers }) {
        if (headers["ocp-apim-subscription-key"] !== key || headers["ocp-apim-subscription-region"] !== "westeurope") {
          return refuse(401000, "Credentials are missing or invalid.");
        }
        if (!knows(source)) return refuse(400035, "The source language is not valid.");
        if (!knows(target)) return refuse(400036, "The target language is not valid.");
        if (texts.length > 1000) return refuse(400072, "Too many elements.");
        return texts.join("").length > 50_000 ? refuse(400077, "The request is too large.") : undefined;
      },
      // The dynamic dictionary works only into or out of English.
      prepare: (text, { source, target }) =>
        text.replace(
          /<mstrans:dictionary translation="([^"<]*)">(.*?)<\/mstrans:dictionary>/g,
          [source, target].includes("en") ? "$1" : "$2",
        ),
      reply: (texts, { target }) => ({ body: texts.map((text) => ({ translations: [{ text, to: target }] })) }),
      errors: {
        quota: refuse(403001, "The subscription has exceeded its free quota."),
        busy: refuse(429001, "The client has exceeded request limits."),
        outage: refuse(503000, "Temporarily unavailable."),
      },
    },
    options,
  );
}
