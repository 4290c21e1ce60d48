import type { Environment } from "../config/loadEnvironment.ts";
import { isModulePath } from "../config/ownModule.ts";
import type { ProviderSettings } from "../config/providerSettings.ts";
import { completeSettings } from "./completeSettings.ts";
import type { CompleteSettings } from "./factory.ts";
import type { Http } from "./http.ts";
import type { Provider } from "./provider.ts";
import { providerRules } from "./providerRules.ts";
import { type Registration, registrationOf } from "./registry.ts";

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
  { env, root, http, place }: Surroundings,
): Promise<OpenProvider> {
  const registration = isModulePath(written.type) ? undefined : registrationOf(written.type);
  const settings = completeSettings(written, registration ?? {}, env, place);
  const provider = registration
    ? (await registration.load())(settings, http)
    : await (await import("./ownProvider.ts")).loadOwnProvider(settings, root, http);
  return {
    provider,
    settings,
    secrets: [settings.apiKey, settings.secretKey, settings.sessionToken].flatMap((secret) => secret || []),
    ignored: registration ? ignoredSettings(written, registration) : [],
  };
}

function ignoredSettings(written: ProviderSettings, { options = {}, takesFormality }: Registration): string[] {
  const ofOthers = Object.keys(providerRules.options).filter((name) => !(name in options));
  return [...ofOthers, ...(takesFormality ? [] : ["formality"])].filter((name) => name in written);
}
