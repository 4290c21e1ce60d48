import { expandVariables, variable } from "../config/expandVariables.ts";
import type { Environment } from "../config/loadEnvironment.ts";
import type { ProviderSettings } from "../config/providerSettings.ts";
import { SettingsError } from "../config/SettingsError.ts";
import type { CompleteSettings } from "./factory.ts";
import type { Registration, TextSetting } from "./registry.ts";

/** Expands variables, takes absent settings from the environment, and checks the result. */
export function completeSettings(
  written: ProviderSettings,
  { variables = {}, needs = [] }: Pick<Registration, "variables" | "needs">,
  env: Environment,
  place: string,
): CompleteSettings {
  const valuesOf = (name: TextSetting): string[] =>
    (variables[name] ?? []).flatMap((each) => variable(env, each) ?? []);
  const read = (name: TextSetting, mayStandIn = true): string | undefined => {
    const value = (written as CompleteSettings)[name];
    if (value !== undefined) return expandVariables(value, env, `${place}.${name}`).trim();
    return mayStandIn ? valuesOf(name)[0] : undefined;
  };
  const apiKey = read("apiKey");
  // An address or a token in the environment belongs to the key beside it, and not to another in the settings.
  const isSameAccount = !apiKey || valuesOf("apiKey").includes(apiKey);
  const settings = {
    ...written,
    apiKey,
    secretKey: read("secretKey"),
    sessionToken: read("sessionToken", isSameAccount),
    baseUrl: read("baseUrl", isSameAccount || needs.includes("baseUrl"))?.replace(/\/+$/, ""),
    region: read("region")?.toLowerCase().replaceAll(" ", ""),
    model: read("model"),
    email: read("email"),
    glossaryId: read("glossaryId"),
  };
  const absent = needs.find((name) => !settings[name]);
  if (absent) {
    const what = absent === "apiKey" ? "a key" : `"${absent}" in its settings`;
    const verb = absent === "apiKey" ? "Set" : "Or set";
    throw new SettingsError(
      `${written.type} needs ${what}. ${verb} ${variables[absent]?.[0]} in the environment or .env.`,
    );
  }
  check(settings, (name) => (name in written ? `${place}.${name}` : (variables[name]?.join(" or ") ?? name)));
  return settings;
}

function check(settings: CompleteSettings, originOf: (name: TextSetting) => string): void {
  const { type, apiKey, secretKey, sessionToken, baseUrl, region } = settings;
  if ([apiKey, secretKey, sessionToken].some((secret) => secret && /[^ -~]/.test(secret))) {
    throw new SettingsError(`The key for ${type} holds a character that no key has. Copy it again.`);
  }
  if (baseUrl !== undefined && !(/^https?:\/\/[^@?#]+$/i.test(baseUrl) && URL.canParse(baseUrl))) {
    throw new SettingsError(`${originOf("baseUrl")} must be a scheme, host and port, such as http://localhost:2737.`);
  }
  // It becomes part of a host's name.
  if (region !== undefined && !/^[a-z\d-]+$/.test(region)) {
    throw new SettingsError(`${originOf("region")} must be a region's name, such as westeurope or eu-west-1.`);
  }
}
