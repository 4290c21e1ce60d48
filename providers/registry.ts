import { nearest } from "../config/nearest.ts";
import type { ProviderSettings } from "../config/providerSettings.ts";
import { SettingsError } from "../config/SettingsError.ts";
import type { ProviderFactory } from "./factory.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Registration {
  readonly summary: string;
  /** The environment variables that stand in for absent settings. The first that is set wins. */
  readonly variables?: { readonly apiKey?: readonly string[]; readonly email?: readonly string[] };
  readonly needsKey?: boolean;
  load(): Promise<ProviderFactory>;
}

const registry = new Map<string, Registration>([
  [
    "deepl",
    {
      summary: "DeepL; set DEEPL_API_KEY",
      variables: { apiKey: ["DEEPL_API_KEY", "DEEPL_AUTH_KEY"] },
      needsKey: true,
      load: async () => (await import("./deepl.ts")).deepl,
    },
  ],
  [
    "mymemory",
    {
      summary: "MyMemory; no key, about 5,000 characters a day",
      variables: { apiKey: ["MYMEMORY_API_KEY"], email: ["MYMEMORY_EMAIL"] },
      load: async () => (await import("./mymemory.ts")).mymemory,
    },
  ],
  [
    "apertium",
    {
      summary: "Apertium; offline and rough, needs the apertium command and a language pair",
      load: async () => (await import("./apertium.ts")).apertium,
    },
  ],
  [
    "pseudo",
    {
      summary: "accents and padding for testing layouts; offline, not a translation",
      load: async () => (await import("./pseudo.ts")).pseudo,
    },
  ],
]);

export const providerTypes: readonly string[] = [...registry.keys()];

export function registrationOf(type: string): Registration {
  const registration = registry.get(type);
  if (registration) return registration;
  const choices = `The providers are ${providerTypes.join(", ")}.`;
  if (/ibm|watson/i.test(type)) {
    throw new SettingsError(`IBM withdrew Watson Language Translator on 2024-12-10. ${choices}`);
  }
  const meant = nearest(type, providerTypes);
  throw new SettingsError(`Unknown provider "${type}". ${meant ? `Did you mean "${meant}"?` : choices}`);
}

export function checkProviderType(type: string): void {
  registrationOf(type);
}

/** The services whose keys are set. Each names its variable, never the key, so the result may be printed or saved. */
export function providersInEnvironment(env: Environment): ProviderSettings[] {
  return [...registry].flatMap(([type, { variables }]) => {
    const name = variables?.apiKey?.find((candidate) => env[candidate]?.trim());
    return name ? [{ type, apiKey: `\${${name}}` }] : [];
  });
}

/** One indented line for each provider. */
export function providerChoices(): string {
  const width = Math.max(...providerTypes.map((type) => type.length));
  return [...registry].map(([type, { summary }]) => `  --provider ${type.padEnd(width)}  ${summary}`).join("\n");
}
