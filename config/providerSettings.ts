import * as v from "valibot";
import { count, setting, text } from "./setting.ts";

const budgetSchema = v.strictObject({
  day: setting(count, "The most characters in a calendar day (UTC)."),
  month: setting(count, "The most characters in a calendar month (UTC)."),
});

/** One element of `providers`. `${NAME}` in its strings is expanded only when the provider is needed. */
export const providerSchema = v.strictObject({
  type: v.pipe(
    v.string(),
    v.description("The service, such as deepl, azure, google or openai; or your own module, such as ./provider.js."),
  ),
  apiKey: setting(v.string(), "The service's key. Write ${NAME} to take it from the environment or .env."),
  secretKey: setting(v.string(), "Amazon: the secret access key, where apiKey is the access key ID."),
  baseUrl: setting(v.string(), "Scheme, host and port of the service. The API's own path is appended."),
  region: setting(text, "Azure, Amazon: the region of the resource, such as westeurope or eu-west-1."),
  model: setting(text, "Language models: the model's name, or the deployment's on Azure OpenAI."),
  requestsPerSecond: setting(
    v.pipe(v.number(), v.gtValue(0)),
    "The most requests in any second. 0.5 is one in two seconds.",
  ),
  charactersPerMinute: setting(count, "The most characters sent in any minute."),
  budget: setting(budgetSchema, "The most characters that it gets in a day or a month, across runs."),
  concurrency: setting(count, "The most requests in flight at once."),
  timeout: setting(v.pipe(v.number(), v.gtValue(0)), "The most seconds that a request may take."),
  cultures: setting(v.array(v.string()), "The only target cultures that it gets. `pt` includes `pt-BR`."),
  email: setting(v.string(), "MyMemory: a contact address, which raises the daily quota."),
  glossaryId: setting(text, "DeepL, Amazon: a glossary or terminology that is stored in your account."),
  formality: setting(
    v.picklist(["default", "more", "less"]),
    "DeepL, Amazon, language models: the tone, in languages that have a choice.",
  ),
});

export type ProviderSettings = v.InferOutput<typeof providerSchema>;
