import * as v from "valibot";

/** One element of `providers`. `${NAME}` in its strings is expanded only when the provider is needed. */
export const providerSchema = v.strictObject({
  type: v.pipe(v.string(), v.description("The service: deepl, mymemory, apertium or pseudo.")),
  apiKey: v.optional(
    v.pipe(v.string(), v.description("The service's key. Write ${NAME} to take it from the environment or .env.")),
  ),
  baseUrl: v.optional(
    v.pipe(v.string(), v.description("Scheme, host and port of the service. The API's own path is appended.")),
  ),
  requestsPerSecond: v.optional(
    v.pipe(v.number(), v.gtValue(0), v.description("The most requests in any second. 0.5 is one in two seconds.")),
  ),
  concurrency: v.optional(
    v.pipe(v.number(), v.integer(), v.minValue(1), v.description("The most requests in flight at once.")),
  ),
  cultures: v.optional(
    v.pipe(v.array(v.string()), v.description("The only target cultures that it gets. `pt` includes `pt-BR`.")),
  ),
  email: v.optional(v.pipe(v.string(), v.description("MyMemory: a contact address, which raises the daily quota."))),
  formality: v.optional(
    v.pipe(v.picklist(["default", "more", "less"]), v.description("DeepL: the tone, in languages that have a choice.")),
  ),
});

export type ProviderSettings = v.InferOutput<typeof providerSchema>;
