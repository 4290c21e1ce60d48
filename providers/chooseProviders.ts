import type { Environment } from "../config/loadEnvironment.ts";
import type { ProviderSettings } from "../config/providerSettings.ts";
import { SettingsError } from "../config/SettingsError.ts";
import type { Settings } from "../config/settings.ts";
import { providerChoices, providersInEnvironment } from "./registry.ts";

/** Texts need a service, and the user has chosen none. Nothing was sent or written. */
export class NoProviderError extends SettingsError {
  constructor() {
    super(`No translation service is chosen. Name one here, or in "providers" in the settings:\n${providerChoices()}`);
  }
}

/** The fallback chain: the settings' providers, or else those whose keys are set. `type` stands for `--provider`. */
export function chooseProviders(settings: Settings, env: Environment, type?: string): readonly ProviderSettings[] {
  const chain = settings.providers ?? providersInEnvironment(env);
  if (type === undefined) return chain;
  const named = chain.filter((provider) => provider.type === type);
  return named.length > 0 ? named : [{ type }];
}
