import * as v from "valibot";
import { checkSchema } from "./checkSettings.ts";
import { commonProviderSchema, type ProviderRules, type ProviderSettings } from "./providerSettings.ts";
import { keyChoiceEntries, resourceSchema } from "./resourceSettings.ts";
import { scanSchema } from "./scanSettings.ts";
import { setting, text, texts } from "./setting.ts";
import { translationEntries } from "./translationSettings.ts";
import { watchSchema } from "./watchSettings.ts";

const commonSchema = v.strictObject({
  $schema: v.optional(v.string()),
  sourceCulture: setting(text, "The culture that texts are written in. By default the project's, or else en."),
  targetCultures: setting(texts, "The cultures to fill. By default those found in the project."),
  resources: setting(v.array(resourceSchema), "The culture files and databases. By default the files are detected."),
  cultureAliases: setting(v.record(v.string(), text), 'The project\'s names for real cultures: {"tw": "zh-Hant"}.'),
  fallback: setting(v.record(v.string(), texts), "For a culture, the cultures it falls back to, nearest first."),
  providers: providersSetting({}),
  cache: setting(text, "The folder of the cache, by default .locsync, or a redis:// URL to share it."),
  ...keyChoiceEntries,
  ...translationEntries,
  watch: setting(watchSchema, "The daemon, and keys that a running application reports."),
  scan: setting(scanSchema, "Finding keys in source code."),
  check: setting(checkSchema, "The CI gate."),
});

/** The whole schema, in which an element of `providers` may also have these options. */
export function settingsSchemaWith(options: ProviderRules["options"]): v.GenericSchema<unknown, WrittenSettings> {
  return v.strictObject({ ...commonSchema.entries, providers: providersSetting(options) });
}

function providersSetting(options: ProviderRules["options"]): v.GenericSchema<unknown, ProviderSettings[] | undefined> {
  const provider: v.GenericSchema<unknown, ProviderSettings> = v.strictObject({
    ...commonProviderSchema.entries,
    ...options,
  });
  return setting(v.array(provider), "Translation services, tried in order.");
}

/** The settings as the file has them, with files and databases in one list. */
export type WrittenSettings = Partial<v.InferOutput<typeof commonSchema>>;
export type WrittenResource = v.InferOutput<typeof resourceSchema>;

export type ResourceSettings = WrittenResource & { path: string };
export type DatabaseSettings = WrittenResource & { store: NonNullable<WrittenResource["store"]>; url: string };
export type Settings = Omit<WrittenSettings, "resources"> & {
  resources?: ResourceSettings[];
  databases?: DatabaseSettings[];
};

export const settingsFile = "translator.config.json";
