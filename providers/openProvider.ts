import { expandVariables } from "../config/expandVariables.ts";
import type { ProviderSettings } from "../config/providerSettings.ts";
import { SettingsError } from "../config/SettingsError.ts";
import type { CompleteSettings } from "./factory.ts";
import type { Http } from "./http.ts";
import type { Provider } from "./provider.ts";
import { type Environment, registrationOf } from "./registry.ts";

export interface Surroundings {
  readonly env: Environment;
  /** The project's folder, where a user's own module is looked for. */
  readonly root: string;
  readonly http: Http;
  /** Where the settings stand, for messages: `providers[0]`. */
  readonly place: string;
}

export interface OpenProvider {
  readonly provider: Provider;
  readonly settings: CompleteSettings;
  /** What must never be shown. */
  readonly secrets: readonly string[];
  /** The settings that were written and mean nothing to this service. */
  readonly ignored: readonly string[];
}

/** Sends nothing. Throws a `SettingsError` where the provider cannot be used. */
export async function openProvider(
  written: ProviderSettings,
  { env, http, place }: Surroundings,
): Promise<OpenProvider> {
  const settings = complete(written, env, place);
  const provider = (await registrationOf(settings.type).load())(settings, http);
  return { provider, settings, secrets: settings.apiKey ? [settings.apiKey] : [], ignored: [] };
}

/** Expands variables, and takes absent settings from the environment. */
function complete(settings: ProviderSettings, env: Environment, place: string): ProviderSettings {
  const { variables, needsKey } = registrationOf(settings.type);
  const read = (name: "apiKey" | "email" | "baseUrl", standIns: readonly string[] = []): string | undefined => {
    const written = settings[name];
    if (written !== undefined) return expandVariables(written, env, `${place}.${name}`).trim();
    return standIns.map((variable) => env[variable]?.trim()).find(Boolean);
  };
  const apiKey = read("apiKey", variables?.apiKey);
  if (needsKey && !apiKey) {
    throw new SettingsError(`${settings.type} needs a key. Set ${variables?.apiKey?.[0]} in the environment or .env.`);
  }
  if (apiKey && /[^ -~]/.test(apiKey)) {
    throw new SettingsError(`The key for ${settings.type} holds a character that no key has. Copy it again.`);
  }
  const baseUrl = read("baseUrl");
  if (baseUrl !== undefined && !(/^https?:\/\/[^@?#]+$/i.test(baseUrl) && URL.canParse(baseUrl))) {
    throw new SettingsError(`${place}.baseUrl must be a scheme, host and port, such as http://localhost:2737.`);
  }
  return { ...settings, apiKey, email: read("email", variables?.email), baseUrl: baseUrl?.replace(/\/+$/, "") };
}
