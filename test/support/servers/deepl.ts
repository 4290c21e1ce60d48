import { SaxesParser } from "saxes";
import type { Answer, Incoming, Recorded } from "./loopback.ts";
import { isPost, type ServiceOptions, startService } from "./service.ts";

export interface DeeplRequest extends Recorded {
  body: Record<string, unknown>;
}

export interface DeeplOptions extends ServiceOptions<DeeplRequest> {
  /** The account has no languages that are in beta. */
  lacksBeta?: boolean;
  /** Languages that have gained tag handling since the documentation's table was written. */
  gainedTags?: string[];
}

const common = "AR BG CS DA DE EL ES ET FI FR HE HU ID IT JA KO LT LV NB NL PL PT RO RU SK SL SR SV TH TR UK VI ZH";
const sources = `${common} EN GOM PRS`.split(" ");
const targets = `${common} GOM PRS EN-GB EN-US ES-419 PT-BR PT-PT ZH-HANS ZH-HANT`.split(" ");
const betaTargets = ["DE-CH", "FR-CA"];
const withoutTags = "HE SR TH VI GOM PRS DE-CH FR-CA".split(" ");
const withFormality = "DE ES ES-419 FR IT JA NL PL PT-BR PT-PT RU".split(" ");
const choices: Record<string, unknown[]> = {
  tag_handling: ["xml", "html"],
  tag_handling_version: ["v1", "v2"],
  formality: ["default", "more", "less", "prefer_more", "prefer_less"],
  split_sentences: ["0", "1", "nonewlines"],
  preserve_formatting: [true, false],
  outline_detection: [true, false],
  show_billed_characters: [true, false, "0", "1"],
};
const otherFields = [
  "text",
  "source_lang",
  "target_lang",
  "context",
  "glossary_id",
  "ignore_tags",
  "non_splitting_tags",
];

/** The account's one glossary, from English into German. */
export const storedGlossary = "6d1b8f0e-52c4-4a7e-9a55-0c1d2e3f4a5b";

const refuse = (status: number, message: string): Answer => ({ status, body: { message } });

/** Translation, usage and languages as DeepL documents them. `Save` into German comes back as `[DE] Save`. */
export function startDeepl(options: DeeplOptions = {}) {
  const { key = "0f3c5a1e-test-key:fx", quota = 1e12, lacksBeta, gainedTags = [] } = options;
  const offered = lacksBeta ? targets : [...targets, ...betaTargets];
  const hasTags = (code: string) => !withoutTags.includes(code) || gainedTags.includes(code);
  const languages = ({ url: { searchParams } }: Incoming): Answer => {
    if (searchParams.get("resource") !== "translate_text") return refuse(400, "Value for 'resource' not supported.");
    const listed = new Set([...sources, ...(searchParams.getAll("include").includes("beta") ? offered : targets)]);
    const body = [...listed].map((code) => ({
      lang: code.replace(/^\w+/, (language) => language.toLowerCase()),
      usable_as_source: sources.includes(code),
      usable_as_target: offered.includes(code),
      features: hasTags(code) ? { tag_handling: { status: "stable" } } : {},
    }));
    return { body };
  };
  const forbidden = ({ headers }: Incoming) =>
    headers.authorization === `DeepL-Auth-Key ${key}` ? undefined : refuse(403, "Forbidden");
  return startService<DeeplRequest>(
    key,
    {
      read(incoming, used) {
        if (incoming.url.pathname === "/v2/usage") {
          return forbidden(incoming) ?? { body: { character_count: used, character_limit: quota } };
        }
        if (incoming.url.pathname === "/v3/languages") return forbidden(incoming) ?? languages(incoming);
        if (!isPost(incoming, "/v2/translate")) return refuse(404, "Not found");
        return parse(incoming) ?? refuse(400, "Bad request. Reason: invalid JSON, or no 'text' array.");
      },
      objection(request, incoming) {
        if (Buffer.byteLength(incoming.body) > 128 * 1024) return refuse(413, "Payload too large");
        const { glossary_id: glossary } = request.body;
        if (glossary && glossary !== storedGlossary) return refuse(404, "Glossary not found");
        const mistake = mistakeIn(request, offered);
        if (mistake) return forbidden(incoming) ?? refuse(400, mistake);
        const isBroken = request.body.tag_handling === "xml" && !request.texts.every(isXml);
        // This one error spells its field with a capital.
        const brokenXml = { status: 400, body: { Message: "Tag handling parsing failed, please check input." } };
        return forbidden(incoming) ?? (isBroken ? brokenXml : undefined);
      },
      // What becomes of tags in a language without tag handling is not documented. Here they are lost.
      prepare: (text, { source, target }) => (hasTags(source) && hasTags(target) ? text : text.replace(/<[^>]*>/g, "")),
      reply: (texts, { source }) => ({
        body: { translations: texts.map((text) => ({ detected_source_language: source, text })) },
      }),
      errors: {
        quota: refuse(456, "Quota exceeded"),
        busy: refuse(429, "Too many requests"),
        outage: refuse(503, "Service unavailable"),
      },
    },
    options,
  );
}

function parse({ headers, body: sent }: Incoming) {
  try {
    const form = headers["content-type"]?.startsWith("application/json") ? undefined : new URLSearchParams(sent);
    const body = form ? { ...Object.fromEntries(form), text: form.getAll("text") } : JSON.parse(sent);
    if (body.text.length === 0 || !body.text.every((text: unknown) => typeof text === "string")) return undefined;
    const [source, target] = [body.source_lang ?? "EN", body.target_lang].map((code) => code.toUpperCase());
    return { texts: body.text, source, target, body };
  } catch {
    return undefined;
  }
}

function mistakeIn({ source, target, body }: DeeplRequest, offered: string[]) {
  if (!sources.includes(source)) return "Value for 'source_lang' not supported.";
  if (!offered.includes(target)) return "Value for 'target_lang' not supported.";
  for (const [name, value] of Object.entries(body)) {
    if (!otherFields.includes(name) && !choices[name]?.includes(value)) return `Value for '${name}' not supported.`;
  }
  if ((body.formality === "more" || body.formality === "less") && !withFormality.includes(target)) {
    return "'formality' is not supported for given 'target_lang'.";
  }
  if (body.glossary_id && target !== "DE") return `No dictionary found for language pair ${source}-${target}`;
  return undefined;
}

function isXml(text: string) {
  try {
    new SaxesParser().write(`<text>${text}</text>`).close();
    return true;
  } catch {
    return false;
  }
}
