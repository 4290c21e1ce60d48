import { SaxesParser } from "saxes";
import { type Answer, type Hooks, type Incoming, type Recorded, startLoopback } from "./loopback.ts";

export interface DeeplRequest extends Recorded {
  body: Record<string, unknown>;
}

export interface DeeplOptions extends Hooks<DeeplRequest> {
  key?: string;
  /** Characters that it translates before it answers 456. */
  quota?: number;
}

const common = "AR BG CS DA DE EL ES ET FI FR HE HU ID IT JA KO LT LV NB NL PL PT RO RU SK SL SV TH TR UK VI ZH";
const sources = `${common} EN`.split(" ");
const targets = `${common} EN-GB EN-US ES-419 PT-BR PT-PT ZH-HANS ZH-HANT`.split(" ");
const withFormality = "DE ES ES-419 FR IT JA NL PL PT-BR PT-PT RU".split(" ");
const choices: Record<string, unknown[]> = {
  tag_handling: ["xml", "html"],
  formality: ["default", "more", "less", "prefer_more", "prefer_less"],
  split_sentences: ["0", "1", "nonewlines"],
  preserve_formatting: [true, false],
  outline_detection: [true, false],
};
const otherFields = ["text", "source_lang", "target_lang", "context", "ignore_tags", "non_splitting_tags"];

const refuse = (status: number, message: string): Answer => ({ status, body: { message } });

/** `POST /v2/translate` as DeepL's OpenAPI document describes it. `Save` into German comes back as `[DE] Save`. */
export async function startDeepl(options: DeeplOptions = {}) {
  const { key = "0f3c5a1e-test-key:fx", translate = (text, { target }) => `[${target}] ${text}` } = options;
  const requests: DeeplRequest[] = [];
  let quota = options.quota ?? Number.POSITIVE_INFINITY;

  const server = await startLoopback(async (incoming) => {
    if (incoming.method !== "POST" || incoming.url.pathname !== "/v2/translate") return refuse(404, "Not found");
    const request = parse(incoming);
    if (!request) return refuse(400, "Bad request. Reason: invalid JSON, or no 'text' array.");
    requests.push(request);
    const fault = await options.fault?.(request, requests.length - 1);
    if (fault) return fault;
    if (incoming.headers.authorization !== `DeepL-Auth-Key ${key}`) return refuse(403, "Forbidden");
    if (Buffer.byteLength(incoming.body) > 128 * 1024) return refuse(413, "Payload too large");
    const mistake = mistakeIn(request);
    if (mistake) return refuse(400, mistake);
    const characters = request.texts.join("").length;
    if (characters > quota) return refuse(456, "Quota exceeded");
    quota -= characters;
    const translations = request.texts.map((text) => ({
      detected_source_language: request.source,
      text: translate(text, request),
    }));
    return { body: { translations } };
  }, options.latency);
  return { ...server, key, requests };
}

function parse({ headers, body: json }: Incoming): DeeplRequest | undefined {
  if (!headers["content-type"]?.startsWith("application/json")) return undefined;
  try {
    const body = JSON.parse(json);
    if (body.text.length === 0 || !body.text.every((text: unknown) => typeof text === "string")) return undefined;
    const [source, target] = [body.source_lang ?? "EN", body.target_lang].map((code) => code.toUpperCase());
    return { texts: body.text, source, target, body, at: performance.now() };
  } catch {
    return undefined;
  }
}

function mistakeIn({ texts, source, target, body }: DeeplRequest) {
  if (!sources.includes(source)) return "Value for 'source_lang' not supported.";
  if (!targets.includes(target)) return "Value for 'target_lang' not supported.";
  for (const [name, value] of Object.entries(body)) {
    if (!otherFields.includes(name) && !choices[name]?.includes(value)) return `Value for '${name}' not supported.`;
  }
  if ((body.formality === "more" || body.formality === "less") && !withFormality.includes(target)) {
    return "'formality' is not supported for given 'target_lang'.";
  }
  if (body.tag_handling === "xml" && !texts.every(isXml)) return "Tag handling parsing failed, please check input.";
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
