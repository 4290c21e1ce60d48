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

const versions = ["2023-06-01", "2026-10-21"];
const format = v.strictObject({
  type: v.literal("json_schema"),
  schema: v.pipe(v.record(v.string(), v.unknown()), v.check(isStrictSchema)),
});
const shape = v.strictObject({
  model: v.string(),
  max_tokens: v.pipe(v.number(), v.integer(), v.minValue(1)),
  system: v.optional(v.string(), ""),
  messages: v.strictTuple([v.strictObject({ role: v.literal("user"), content: v.string() })]),
  output_config: v.optional(v.strictObject({ format })),
});

const refuse = (status: number, type: string, message: string): Answer => ({
  status,
  body: { type: "error", error: { type, message } },
});
const invalid = (message: string) => refuse(400, "invalid_request_error", message);

/** Anthropic's Messages API. Every model exists, but for `absent`. */
export function startAnthropic(options: ModelOptions = {}) {
  const { key = "2b97de-anthropic-test-key", formats } = options;
  return startService<ModelRequest>(
    key,
    {
      read(incoming) {
        if (!isPost(incoming, "/v1/messages")) return refuse(404, "not_found_error", "Not found");
        if (!versions.includes(String(incoming.headers["anthropic-version"])))
          return invalid("anthropic-version is required");
        const body = bodyOf(incoming, shape);
        if (!body) return invalid("Extra inputs are not permitted");
        const { system, messages, model, output_config: output } = body;
        return { ...readPrompt(system, messages[0].content), model, format: output?.format.type };
      },
      objection(request, { headers, body }) {
        if (headers["x-api-key"] !== key && headers.authorization !== `Bearer ${key}`)
          return refuse(401, "authentication_error", "invalid x-api-key");
        if (request.model === "absent") return refuse(404, "not_found_error", "model: absent");
        if (request.format && formats?.length === 0) return invalid("This model does not support output format.");
        return body.length > contextLength ? invalid("prompt is too long") : undefined;
      },
      prepare: followGlossary,
      reply(translations, request) {
        const { content, end } = written(translations, request, options);
        return {
          body: {
            id: "msg_1",
            type: "message",
            role: "assistant",
            model: request.model,
            content: [{ type: "text", text: content }],
            stop_reason: end === "refused" ? "refusal" : end === "truncated" ? "max_tokens" : "end_turn",
            usage: { input_tokens: 1, output_tokens: 1 },
          },
        };
      },
      errors: {
        quota: invalid("Your credit balance is too low to access the Anthropic API."),
        busy: refuse(529, "overloaded_error", "Overloaded"),
        outage: refuse(500, "api_error", "Internal server error"),
      },
    },
    options,
  );
}
