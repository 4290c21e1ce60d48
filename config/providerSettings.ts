import * as v from "valibot";
import { count, setting } from "./setting.ts";

const budgetSchema = v.strictObject({
  day: setting(count, "The most characters in a calendar day (UTC)."),
  month: setting(count, "The most characters in a calendar month (UTC)."),
});

/** What any element of `providers` may have. `${NAME}` in its strings is expanded only when the provider is needed. */
export const commonProviderSchema = v.strictObject({
  type: v.pipe(v.string(), v.description("The service's name, or your own module, such as ./provider.js.")),
  apiKey: setting(
    v.string(),
    "The service's key. Write ${NAME} to take it from the environment or .env. By default its usual variable.",
  ),
  baseUrl: setting(
    v.string(),
    "Scheme, host and port of the service. The API's own path is appended. By default the service's own.",
  ),
  requestsPerSecond: setting(
    v.pipe(v.number(), v.gtValue(0)),
    "The most requests in any second. 0.5 is one in two seconds. By default the service decides.",
  ),
  charactersPerMinute: setting(count, "The most characters sent in any minute. By default the service decides."),
  budget: setting(budgetSchema, "The most characters that it gets in a day or a month, across runs."),
  concurrency: setting(count, "The most requests in flight at once. By default the service decides."),
  timeout: setting(
    v.pipe(v.number(), v.gtValue(0)),
    "The most seconds that a request may take. By default 15, or more for a slow service.",
  ),
  cultures: setting(v.array(v.string()), "The only target cultures that it gets. pt includes pt-BR. By default all."),
  formality: setting(
    v.picklist(["default", "more", "less"]),
    "The tone, where the service and the language offer one. By default the project's.",
  ),
});

export type CommonProviderSettings = v.InferOutput<typeof commonProviderSchema>;

/** One element of `providers`: the common settings, and the options of its own service. */
export type ProviderSettings = CommonProviderSettings & { readonly [option: string]: unknown };

/** What checking the settings needs to know of the providers. */
export interface ProviderRules {
  /** The options that only some services take. */
  readonly options: v.ObjectEntries;
  /** Throws a `SettingsError` for a type that does not exist. */
  checkType(type: string): void;
}
