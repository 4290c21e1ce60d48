import { type Key, keyName } from "../src/catalog/key.ts";
import { formats } from "../src/formats/registry.ts";
import { syntaxNames } from "../src/messages/registry.ts";
import { nearest } from "../src/wording/nearest.ts";
import { CultureNames, unknownCulture } from "./CultureNames.ts";
import type { SettingFault } from "./checkShape.ts";
import { isModulePath } from "./ownModule.ts";
import type { ProviderRules } from "./providerSettings.ts";
import { SettingsError } from "./SettingsError.ts";
import type { WrittenResource, WrittenSettings } from "./settings.ts";

/** Finds the settings that name a culture, format, syntax or provider which does not exist. */
export function* checkNames(settings: WrittenSettings, providers: ProviderRules): Generator<SettingFault> {
  const names = new CultureNames(settings);
  for (const [path, name] of namedCultures(settings)) {
    if (!names.named(name)) yield { path, message: `"${keyName(path)}": ${unknownCulture(name)}` };
  }
  const formatNames = formats.map((format) => format.name);
  for (const [index, resource] of (settings.resources ?? []).entries()) {
    if (!isModulePath(resource.format))
      yield* checkChoice(["resources", index, "format"], resource.format, formatNames);
    if (!isModulePath(resource.syntax))
      yield* checkChoice(["resources", index, "syntax"], resource.syntax, syntaxNames);
  }
  for (const [index, provider] of (settings.providers ?? []).entries()) {
    try {
      providers.checkType(provider.type);
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      yield { path: ["providers", index, "type"], message: error.message };
    }
  }
}

function* checkChoice(path: Key, value: string | undefined, choices: readonly string[]): Generator<SettingFault> {
  if (value === undefined || choices.includes(value)) return;
  const meant = nearest(value, choices);
  const advice = meant ? `Did you mean "${meant}"?` : `The choices are ${choices.join(", ")}.`;
  yield { path, message: `"${keyName(path)}" cannot be "${value}". ${advice}` };
}

function* namedCultures(settings: WrittenSettings): Generator<[Key, string]> {
  const owners: [Key, WrittenSettings | WrittenResource][] = [[[], settings]];
  for (const [index, resource] of (settings.resources ?? []).entries()) owners.push([["resources", index], resource]);
  for (const [path, owner] of owners) {
    if (owner.sourceCulture) yield [[...path, "sourceCulture"], owner.sourceCulture];
    for (const [index, name] of (owner.targetCultures ?? []).entries())
      yield [[...path, "targetCultures", index], name];
  }
  for (const [alias, name] of Object.entries(settings.cultureAliases ?? {})) yield [["cultureAliases", alias], name];
  for (const [culture, parents] of Object.entries(settings.fallback ?? {})) {
    for (const name of [culture, ...parents]) yield [["fallback", culture], name];
  }
  for (const [term, translations] of Object.entries(settings.glossary?.terms ?? {})) {
    for (const name of Object.keys(translations)) yield [["glossary", "terms", term, name], name];
  }
  for (const name of typeof settings.formality === "object" ? Object.keys(settings.formality) : []) {
    if (name !== "*") yield [["formality", name], name];
  }
  for (const [index, provider] of (settings.providers ?? []).entries()) {
    for (const [at, name] of (provider.cultures ?? []).entries()) yield [["providers", index, "cultures", at], name];
  }
}
