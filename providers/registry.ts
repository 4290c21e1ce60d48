import * as v from "valibot";
import { variable } from "../config/expandVariables.ts";
import type { Environment } from "../config/loadEnvironment.ts";
import { isModulePath } from "../config/ownModule.ts";
import type { ProviderSettings } from "../config/providerSettings.ts";
import { SettingsError } from "../config/SettingsError.ts";
import { text } from "../config/setting.ts";
import { nearest } from "../src/wording/nearest.ts";
import type { ProviderFactory } from "./factory.ts";

/** The settings that hold text, and so may come from the environment. */
export type TextSetting =
  "apiKey" | "secretKey" | "sessionToken" | "baseUrl" | "region" | "model" | "email" | "glossaryId";

export interface Option {
  readonly schema: v.GenericSchema<string>;
  /** What editors show after the service's name. */
  readonly meaning: string;
}

export interface Registration {
  readonly summary: string;
  /** The environment variables that stand in for absent settings. The first that is set wins. */
  readonly variables?: { readonly [Name in TextSetting]?: readonly string[] };
  readonly needs?: readonly TextSetting[];
  /** Its own settings, beside those that every provider has. */
  readonly options?: { readonly [Name in TextSetting]?: Option };
  readonly takesFormality?: boolean;
  /** Its key opens a whole cloud account, so finding one says nothing about a wish to translate with it. */
  readonly onlyByName?: boolean;
  load(): Promise<ProviderFactory>;
}

function option(meaning: string, schema: Option["schema"] = text): Option {
  return { schema, meaning };
}

const languageModel = { options: { model: option("the model's name") }, takesFormality: true };

/** Keys in the environment make a chain in this order: those that only serve to translate come first. */
const registrations: Readonly<Record<string, Registration>> = {
  deepl: {
    summary: "DeepL; set DEEPL_API_KEY",
    variables: { apiKey: ["DEEPL_API_KEY", "DEEPL_AUTH_KEY"] },
    needs: ["apiKey"],
    options: { glossaryId: option("the id of a glossary that is stored in your account") },
    takesFormality: true,
    load: async () => (await import("./deepl.ts")).deepl,
  },
  azure: {
    summary: "Azure Translator; set AZURE_TRANSLATOR_KEY and AZURE_TRANSLATOR_REGION",
    variables: {
      apiKey: ["AZURE_TRANSLATOR_KEY", "AZURE_TRANSLATOR_API_KEY", "XLocalizer.Translate:Microsoft:Key"],
      region: ["AZURE_TRANSLATOR_REGION", "XLocalizer.Translate:Microsoft:Region"],
    },
    needs: ["apiKey"],
    options: { region: option("the region of the resource, such as westeurope") },
    load: async () => (await import("./azure.ts")).azure,
  },
  google: {
    summary: "Google Cloud Translation; set GOOGLE_TRANSLATE_API_KEY",
    variables: { apiKey: ["GOOGLE_TRANSLATE_API_KEY", "XLocalizer.Translate:Google:Key"] },
    needs: ["apiKey"],
    load: async () => (await import("./google.ts")).google,
  },
  amazon: {
    summary: "Amazon Translate; set AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_REGION",
    variables: {
      apiKey: ["AWS_ACCESS_KEY_ID"],
      secretKey: ["AWS_SECRET_ACCESS_KEY"],
      sessionToken: ["AWS_SESSION_TOKEN"],
      region: ["AWS_REGION", "AWS_DEFAULT_REGION"],
    },
    needs: ["apiKey", "secretKey", "region"],
    options: {
      secretKey: option("the secret access key, where apiKey is the access key ID", v.string()),
      region: option("the region, such as eu-west-1"),
      glossaryId: option("the name of a terminology that is stored in your account"),
    },
    takesFormality: true,
    onlyByName: true,
    load: async () => (await import("./amazon.ts")).amazon,
  },
  yandex: {
    summary: "Yandex Cloud Translate; set YANDEX_TRANSLATE_API_KEY",
    variables: { apiKey: ["YANDEX_TRANSLATE_API_KEY"] },
    needs: ["apiKey"],
    load: async () => (await import("./yandex.ts")).yandex,
  },
  systran: {
    summary: "SYSTRAN; set SYSTRAN_API_KEY",
    variables: { apiKey: ["SYSTRAN_API_KEY"] },
    needs: ["apiKey"],
    load: async () => (await import("./systran.ts")).systran,
  },
  libretranslate: {
    summary: "LibreTranslate; your own server, or set LIBRETRANSLATE_API_KEY",
    variables: { apiKey: ["LIBRETRANSLATE_API_KEY"], baseUrl: ["LIBRETRANSLATE_URL"] },
    load: async () => (await import("./libretranslate.ts")).libretranslate,
  },
  mymemory: {
    summary: "MyMemory; no key, about 5,000 characters a day",
    variables: {
      apiKey: ["MYMEMORY_API_KEY", "XLocalizer.Translate:MyMemory:Key"],
      email: ["MYMEMORY_EMAIL", "XLocalizer.Translate:MyMemory:Email"],
    },
    options: { email: option("a contact address, which raises the daily quota", v.string()) },
    load: async () => (await import("./mymemory.ts")).mymemory,
  },
  openai: {
    summary: "OpenAI, or any compatible server at baseUrl; set OPENAI_API_KEY",
    variables: { apiKey: ["OPENAI_API_KEY"], baseUrl: ["OPENAI_BASE_URL"] },
    ...languageModel,
    load: async () => (await import("./openai.ts")).openai,
  },
  anthropic: {
    summary: "Anthropic; set ANTHROPIC_API_KEY",
    variables: { apiKey: ["ANTHROPIC_API_KEY"], baseUrl: ["ANTHROPIC_BASE_URL"] },
    needs: ["apiKey"],
    ...languageModel,
    load: async () => (await import("./anthropic.ts")).anthropic,
  },
  gemini: {
    summary: "Google Gemini; set GEMINI_API_KEY",
    variables: { apiKey: ["GEMINI_API_KEY"] },
    needs: ["apiKey"],
    ...languageModel,
    load: async () => (await import("./openai.ts")).gemini,
  },
  openrouter: {
    summary: "OpenRouter; set OPENROUTER_API_KEY",
    variables: { apiKey: ["OPENROUTER_API_KEY"] },
    needs: ["apiKey"],
    ...languageModel,
    load: async () => (await import("./openai.ts")).openRouter,
  },
  "azure-openai": {
    summary: "Azure OpenAI; set AZURE_OPENAI_API_KEY, AZURE_OPENAI_ENDPOINT and AZURE_OPENAI_DEPLOYMENT",
    variables: {
      apiKey: ["AZURE_OPENAI_API_KEY"],
      baseUrl: ["AZURE_OPENAI_ENDPOINT"],
      model: ["AZURE_OPENAI_DEPLOYMENT"],
    },
    needs: ["apiKey", "baseUrl", "model"],
    options: { model: option("the deployment's name") },
    takesFormality: true,
    load: async () => (await import("./openai.ts")).azureOpenai,
  },
  ollama: {
    summary: "Ollama on this machine; set OLLAMA_MODEL",
    variables: { model: ["OLLAMA_MODEL"] },
    needs: ["model"],
    ...languageModel,
    load: async () => (await import("./openai.ts")).ollama,
  },
  apertium: {
    summary: "Apertium; offline and rough, needs the apertium command and a language pair",
    load: async () => (await import("./apertium.ts")).apertium,
  },
  pseudo: {
    summary: "accents and padding for testing layouts; offline, not a translation",
    load: async () => (await import("./pseudo.ts")).pseudo,
  },
};
const registry = new Map(Object.entries(registrations));

export const providerTypes: readonly string[] = [...registry.keys()];

/** The service that is offered where none is chosen, since it needs no key. */
export const offeredService = { type: "mymemory", name: "MyMemory", site: "mymemory.translated.net" } as const;

/** The service that advice and new CI pipelines name where none is chosen. */
export const suggestedService = { type: "deepl", variable: "DEEPL_API_KEY" } as const;

/** Fills the cultures that are reserved for pseudo-localization, whatever the settings choose. */
export const pseudoProvider: ProviderSettings = { type: "pseudo" };

const otherNames = new Map(
  Object.entries({ microsoft: "azure", aws: "amazon", claude: "anthropic", chatgpt: "openai" }),
);

export function registrationOf(type: string): Registration {
  const registration = registry.get(type);
  if (registration) return registration;
  const choices = `The providers are ${providerTypes.join(", ")}.`;
  if (/ibm|watson/i.test(type)) {
    throw new SettingsError(`IBM withdrew Watson Language Translator on 2024-12-10. ${choices}`);
  }
  if (/[\\/]/.test(type)) throw new SettingsError(`Your own provider "${type}" needs its extension, such as .js.`);
  const meant = otherNames.get(type.toLowerCase()) ?? nearest(type, providerTypes);
  throw new SettingsError(`Unknown provider "${type}". ${meant ? `Did you mean "${meant}"?` : choices}`);
}

export function checkProviderType(type: string): void {
  if (!isModulePath(type)) registrationOf(type);
}

/** The services whose keys are set. Each names its variable, never the key, so the result may be printed or saved. */
export function providersInEnvironment(env: Environment): ProviderSettings[] {
  return [...registry].flatMap(([type, { variables, needs = [], onlyByName }]) => {
    const variableOf = (setting: TextSetting): string | undefined =>
      variables?.[setting]?.find((candidate) => variable(env, candidate));
    const name = variableOf("apiKey");
    return name && !onlyByName && needs.every(variableOf) ? [{ type, apiKey: `\${${name}}` }] : [];
  });
}

/** One indented line for each provider. */
export function providerChoices(): string {
  const width = Math.max(...providerTypes.map((type) => type.length));
  return [...registry].map(([type, { summary }]) => `  --provider ${type.padEnd(width)}  ${summary}`).join("\n");
}
