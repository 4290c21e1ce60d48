import { expandVariables } from "../../config/expandVariables.ts";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Http } from "../../providers/http.ts";
import type { Provider } from "../../providers/provider.ts";
import { type Environment, registrationOf } from "../../providers/registry.ts";
import { Claims } from "./Claims.ts";
import { Lane } from "./Lane.ts";

/** A provider with what outlives a call: its settings, its queue and its limits. */
export interface Link {
  readonly name: string;
  readonly provider: Provider;
  /** Of `baseUrl`, which may be another engine than the service's own. */
  readonly host: string;
  readonly cultures: readonly string[] | undefined;
  readonly secrets: readonly string[];
  readonly lane: Lane;
  readonly claims: Claims;
}

export interface Chain {
  readonly links: readonly Link[];
  /** One for each provider that cannot be used. */
  readonly warnings: readonly string[];
}

/** Throws a `SettingsError` where there are providers and none can be used. */
export async function openChain(providers: readonly ProviderSettings[], env: Environment, http: Http): Promise<Chain> {
  const links: Link[] = [];
  const faults: { name: string; message: string }[] = [];
  for (const [index, written] of providers.entries()) {
    try {
      links.push(await openLink(complete(written, env, `providers[${index}]`), http));
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      faults.push({ name: written.type, message: error.message });
    }
  }
  if (faults.length > 0 && links.length === 0) throw new SettingsError(faults.map(({ message }) => message).join("\n"));
  return { links, warnings: faults.map(({ name, message }) => `${name} is set aside: ${message}`) };
}

async function openLink(settings: ProviderSettings, http: Http): Promise<Link> {
  const provider = (await registrationOf(settings.type).load())(settings, http);
  const { concurrency = provider.limits.concurrency, requestsPerSecond = provider.limits.requestsPerSecond } = settings;
  return {
    name: settings.type,
    provider,
    host: settings.baseUrl ? new URL(settings.baseUrl).hostname : "",
    cultures: settings.cultures,
    secrets: settings.apiKey ? [settings.apiKey] : [],
    lane: new Lane(concurrency, requestsPerSecond),
    claims: new Claims(),
  };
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
