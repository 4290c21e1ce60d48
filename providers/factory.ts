import type { ProviderSettings } from "../config/providerSettings.ts";
import type { Http } from "./http.ts";
import type { Provider } from "./provider.ts";

/** A provider's settings with their variables expanded, and `baseUrl` without a closing slash. */
export interface CompleteSettings extends ProviderSettings {
  /** Of temporary AWS credentials. It expires, so it only comes from the environment. */
  readonly sessionToken?: string;
}

/** Throws a `SettingsError` for settings that it cannot work with. */
export type ProviderFactory = (settings: CompleteSettings, http: Http) => Provider;
