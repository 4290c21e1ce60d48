import * as v from "valibot";
import type { Answer } from "./loopback.ts";
import {
  contextLength,
  followGlossary,
  isStrictSchema,
  type ModelOptions,
  type ModelRequest,
  readPrompt,
  written,
} from "./model.ts";
import { bodyOf, isPost, startService } from "./service.ts";

const schema = v.pipe(v.record(v.string(), v.unknown()), v.check(isStrictSchema));
const shape = v.strictObject({
  model: v.string(),
  temperature: v.optional(v.number()),
  reasoning_effort: v.optional(v.string()),
  messages: v.array(v.strictObject({ role: v.picklist(["system", "user"]), content: v.string() })),
  response_format: v.optional(
    v.variant("type", [
      v.strictObject({ type: v.literal("json_object") }),
      v.strictObject({
        type: v.literal("json_schema"),
        json_schema: v.strictObject({
          name: v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/)),
          strict: v.boolean(),
          schema,
        }),
      }),
    ]),
  ),
});

const refuse = (status: number, code: string | null, message: string): Answer => ({
  status,
  body: { error: { message, type: "invalid_request_error", param: null, code } },
});

/** Gemini puts its errors in a list. */
const refuseAsGemini = (code: number, status: string, message: string, details: object[] = []): Answer => ({
  status: code,
  body: [{ error: { code, message, status, details } }],
});
/** No header names the wait. A daily limit names one too, which would not help. */
export const geminiLimit = (quotaId: string, retryDelay = "34s") =>
  refuseAsGemini(429, "RESOURCE_EXHAUSTED", "You exceeded your current quota, please check your plan and billing.", [
    { "@type": "type.googleapis.com/google.rpc.QuotaFailure", violations: [{ quotaId }] },
    { "@type": "type.googleapis.com/google.rpc.RetryInfo", retryDelay },
  ]);

const openai = {
  path: "/v1",
  header: "authorization",
  badKey: refuse(401, "invalid_api_key", "Incorrect API key provided: wro***key."),
  quota: refuse(429, "insufficient_quota", "You exceeded your current quota."),
  busy: refuse(429, "rate_limit_exceeded", "Rate limit reached on requests per min (RPM)."),
};
const dialects = {
  openai,
  ollama: openai,
  "azure-openai": { ...openai, path: "/openai/v1", header: "api-key" },
  openrouter: { ...openai, path: "/api/v1", quota: refuse(402, null, "Insufficient credits.") },
  gemini: {
    ...openai,
    path: "/v1beta/openai",
    badKey: refuseAsGemini(400, "INVALID_ARGUMENT", "API key not valid. Please pass a valid API key."),
    quota: geminiLimit("GenerateRequestsPerDayPerProjectPerModel"),
    busy: geminiLimit("GenerateRequestsPerMinutePerProjectPerModel"),
  },
};

/** Chat Completions, as one of the services that speak it. Every model exists, but for `absent`. */
export function startOpenai(options: ModelOptions = {}, dialect: keyof typeof dialects = "openai") {
  const { key = "a8e3c1-openai-test-key", formats } = options;
  const { path, header, badKey, quota, busy } = dialects[dialect];
  return startService<ModelRequest>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, `${path}/chat/completions`)) return refuse(404, null, "Invalid URL");
        const body = bodyOf(incoming, shape);
        if (!body) return refuse(400, null, "Invalid request body.");
        const said = (wanted: string) => body.messages.find(({ role }) => role === wanted)?.content ?? "";
        const { model, temperature, reasoning_effort: effort } = body;
        const format = body.response_format?.type;
        return { ...readPrompt(said("system"), said("user")), model, format, temperature, effort };
      },
      objection({ model, format, system, temperature, effort }, { headers, body }) {
        if (headers[header] !== (header === "api-key" ? key : `Bearer ${key}`) && key !== "") return badKey;
        if (model === "absent") return refuse(404, "model_not_found", "The model does not exist.");
        if (model.includes("gpt-5") && temperature !== undefined) {
          return refuse(400, "unsupported_value", "'temperature' does not support this value with this model.");
        }
        if (effort === "none" && model === "on-an-old-server") return refuse(400, null, 'invalid think value: "none"');
        if (format && formats && !formats.includes(format)) {
          return refuse(400, null, `'response_format' of type '${format}' is not supported with this model.`);
        }
        if (format === "json_object" && !/json/i.test(system))
          return refuse(400, null, "'messages' must mention JSON.");
        return body.length > contextLength
          ? refuse(400, "context_length_exceeded", "The input is too long.")
          : undefined;
      },
      prepare: followGlossary,
      reply(translations, request) {
        // Ollama lets a model think unless it is told not to, and this one's thoughts fill its whole window.
        const isLostInThought = request.model === "thinker" && request.effort !== "none";
        const { content, end } = isLostInThought
          ? { content: "", end: "truncated" }
          : written(translations, request, options);
        const message = end === "refused" ? { content: null, refusal: content } : { content, refusal: null };
        const reason = end === "truncated" ? "length" : "stop";
        const choices = [{ index: 0, message: { role: "assistant", ...message }, finish_reason: reason }];
        return { body: { id: "chatcmpl-1", object: "chat.completion", created: 0, model: request.model, choices } };
      },
      errors: { quota, busy, outage: refuse(503, null, "The engine is overloaded.") },
    },
    options,
  );
}
