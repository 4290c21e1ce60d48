import type { ProviderFactory } from "./factory.ts";
import { type HttpResponse, jsonPost } from "./http.ts";
import { type Completion, formatRefused, languageModel, unknownModel } from "./models/languageModel.ts";
import { replySchema } from "./models/prompt.ts";
import { errorOf, field, quotaError } from "./response.ts";

export const anthropic: ProviderFactory = (settings, http) => {
  const { apiKey = "", baseUrl = "https://api.anthropic.com", model = "claude-haiku-5-5" } = settings;
  const url = `${baseUrl.replace(/\/v1$/, "")}/v1/messages`;
  // Of the versions in service, the one that compatible gateways know too.
  const headers = { "x-api-key": apiKey, "anthropic-version": "2023-06-01" };
  let takesSchema = true;
  return languageModel(settings, {
    name: model,
    url,
    async complete({ system, user }, signal) {
      const output = takesSchema ? { format: { type: "json_schema", schema: replySchema } } : undefined;
      const body = {
        model,
        max_tokens: 16_000,
        system,
        messages: [{ role: "user", content: user }],
        output_config: output,
      };
      const response = await http.request(jsonPost(url, headers, body, signal));
      const completion = completionIn(response);
      if (completion) return completion;
      const message = String(field(response.json, "error", "message") ?? "");
      if (response.status === 400 && output && /output.(config|format)|structured output/i.test(message)) {
        takesSchema = false;
        throw formatRefused(message);
      }
      if (response.status === 404) throw unknownModel(model, message);
      // An empty balance and a spending limit arrive as invalid requests or as rate limits.
      const code = field(response.json, "error", "details", "error_code");
      const isSpent = /credit balance|usage limits|spend_limit_reached/i.test(`${message} ${code}`);
      throw isSpent ? quotaError(response, message) : errorOf(response, message);
    },
  });
};

function completionIn({ status, json }: HttpResponse): Completion | undefined {
  const blocks = field(json, "content");
  if (status !== 200 || !Array.isArray(blocks)) return undefined;
  const reason = field(json, "stop_reason");
  const isCut = reason === "max_tokens" || reason === "model_context_window_exceeded";
  return {
    content: blocks.map((block) => (field(block, "type") === "text" ? field(block, "text") : "")).join(""),
    end: reason === "refusal" ? "refused" : isCut ? "truncated" : "complete",
  };
}
