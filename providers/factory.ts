import type { CommonProviderSettings } from "../config/providerSettings.ts";
import type { Http } from "./http.ts";
import type { Provider } from "./provider.ts";

/** A provider's settings with their variables expanded, and `baseUrl` without a closing slash. */
export interface CompleteSettings extends CommonProviderSettings {
  /** These five are options of some services. The registry says of which, and what they mean there. */
  readonly secretKey?: string;
  readonly region?: string;
  readonly model?: string;
  readonly email?: string;
  readonly glossaryId?: string;
  /** Of temporary AWS credentials. It expires, so it only comes from the environment. */
  readonly sessionToken?: string;
}

/** Throws a `SettingsError` for settings that it cannot work with. */
export type ProviderFactory = (settings: CompleteSettings, http: Http) => Provider;
