import { SettingsError } from "../config/SettingsError.ts";
import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { type Completion, formatRefused, languageModel, unknownModel } from "./models/languageModel.ts";
import { replySchema } from "./models/prompt.ts";
import { ProviderError } from "./ProviderError.ts";
import type { Limits } from "./provider.ts";
import { errorOf, field, keyError, quotaError } from "./response.ts";

/** A service that speaks OpenAI's Chat Completions. */
interface Dialect {
  readonly origin?: string;
  /** What precedes `/chat/completions`, unless `baseUrl` has a path of its own. */
  readonly path: string;
  readonly model?: string;
  readonly keyHeader?: string;
  readonly limits?: Limits;
  /** Most leave it out, since reasoning models refuse one. */
  readonly temperature?: number;
  readonly reasoningEffort?: string;
}

/** Strictest first. A server that refuses one gets the next. */
const formats = [
  { type: "json_schema", json_schema: { name: "translations", strict: true, schema: replySchema } },
  { type: "json_object" },
  undefined,
];

function compatible(dialect: Dialect): ProviderFactory {
  return (settings, http) => {
    const { apiKey, baseUrl = dialect.origin ?? "", model = dialect.model ?? "" } = settings;
    const prefix = new URL(baseUrl).pathname === "/" ? dialect.path : "";
    const url = `${baseUrl.replace(/\/chat\/completions$/, "")}${prefix}/chat/completions`;
    const headers = apiKey
      ? { [dialect.keyHeader ?? "authorization"]: dialect.keyHeader ? apiKey : `Bearer ${apiKey}` }
      : {};
    const { temperature } = dialect;
    let level = 0;
    let { reasoningEffort } = dialect;
    return languageModel(settings, {
      name: model,
      url,
      limits: dialect.limits,
      async complete({ system, user }, signal) {
        const tried = level;
        const messages = [
          { role: "system", content: system },
          { role: "user", content: user },
        ];
        // No token limit: servers disagree on its name.
        const body = {
          model,
          messages,
          response_format: formats[tried],
          temperature,
          reasoning_effort: reasoningEffort,
        };
        const response = await http.request(jsonPost(url, headers, body, signal));
        const completion = completionIn(response);
        if (completion) return completion;
        const { message } = complaintIn(response);
        if (response.status >= 400 && formats[tried] && /response_format|json_schema|json_object/i.test(message)) {
          level = Math.max(level, tried + 1);
          throw formatRefused(message);
        }
        if (response.status === 400 && body.reasoning_effort && /think|reasoning/i.test(message)) {
          reasoningEffort = undefined;
          throw formatRefused(message);
        }
        throw chatError(response, model);
      },
    });
  };
}

export const openai: ProviderFactory = (settings, http) => {
  // Another server may need no key.
  if (!settings.apiKey && !settings.baseUrl) {
    throw new SettingsError("openai needs a key. Set OPENAI_API_KEY in the environment or .env.");
  }
  return compatible({ origin: "https://api.openai.com", path: "/v1", model: "gpt-5.4-mini" })(settings, http);
};
export const azureOpenai: ProviderFactory = (settings, http) => {
  // Other tools take the endpoint with the path of the dated API, which answers 404 without a version.
  const baseUrl = settings.baseUrl?.replace(/\/openai(\/deployments\/.*)?$/, "/openai/v1");
  return compatible({ path: "/openai/v1", keyHeader: "api-key" })({ ...settings, baseUrl }, http);
};
export const gemini = compatible({
  origin: "https://generativelanguage.googleapis.com",
  path: "/v1beta/openai",
  model: "gemini-flash-latest",
});
export const openRouter = compatible({
  origin: "https://openrouter.ai",
  path: "/api/v1",
  model: "openai/gpt-5.4-mini",
});
export const ollama = compatible({
  origin: "http://localhost:11434",
  path: "/v1",
  // It silently drops the start of a prompt that outgrows its context, which is 4,096 tokens by default.
  limits: { texts: 10, bytes: 1500, concurrency: 1, timeout: 600_000 },
  // Without one it uses 1.0, whatever the model's own is.
  temperature: 0.2,
  // A model that can think does so by default, in the same window as the reply. Older servers refuse "none".
  reasoningEffort: "none",
});

function completionIn({ status, json }: HttpResponse): Completion | undefined {
  const choice = field(json, "choices", "0");
  const reason = field(choice, "finish_reason");
  if (status !== 200 || !choice || reason === "error") return undefined;
  const content = field(choice, "message", "content");
  const parts = Array.isArray(content) ? content.map((part) => field(part, "text")) : [content];
  const isRefused = reason === "content_filter" || field(choice, "message", "refusal");
  return {
    content: parts.filter((part) => typeof part === "string").join(""),
    end: isRefused ? "refused" : reason === "length" ? "truncated" : "complete",
  };
}

/** Gemini wraps its error in a list, OpenRouter may put it in the choice, and some servers give a bare string. */
function complaintIn({ json }: HttpResponse): { code: unknown; type: unknown; message: string } {
  const error = field(json, "error") ?? field(json, "0", "error") ?? field(json, "choices", "0", "error") ?? json;
  const message = typeof error === "string" ? error : field(error, "message");
  return {
    code: field(error, "code"),
    type: field(error, "type"),
    message: typeof message === "string" ? message : "",
  };
}

function chatError(received: HttpResponse, model: string): ProviderError {
  const { code, type, message } = complaintIn(received);
  // OpenRouter has sent its 200 before the model behind it fails.
  const response = received.status === 200 && typeof code === "number" ? { ...received, status: code } : received;
  const { status } = response;
  // Spent credit is a 429 like a rate limit. Only its code, or else its type, tells the two apart.
  const isSpent = /insufficient_quota|credit_balance_exhausted|(spend|usage)_limit_exceeded/.test(`${code} ${type}`);
  // Gemini names the period only in the details, as `…PerDay…` or `…Daily…`, and asks for a short wait all the same.
  const isDaily = status === 429 && /per.?day|daily/i.test(JSON.stringify(response.json ?? ""));
  if (isSpent || isDaily) return quotaError(response, message);
  // OpenAI's message would show both ends of the key.
  if (status === 401) return keyError(response);
  if (status === 400 && /API key/i.test(message)) return keyError(response, message);
  if (status === 404 || code === "model_not_found" || /not a valid model/i.test(message))
    return unknownModel(model, message);
  if (
    (status === 429 && /request too large/i.test(message)) ||
    (status === 403 && /flagged|moderation/i.test(message))
  ) {
    return new ProviderError("rejected", `the text was rejected (${message})`);
  }
  return errorOf(response, message);
}
