import type { ProviderSettings } from "../../config/providerSettings.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Formality } from "../../config/translationSettings.ts";
import type { CompleteSettings } from "../../providers/factory.ts";
import { openProvider } from "../../providers/openProvider.ts";
import type { Limits, Provider } from "../../providers/provider.ts";
import { isPseudoCulture } from "../catalog/culture.ts";
import { accountOf, cacheFileOf, digestOf } from "./cache/names.ts";
import { coversCulture } from "./guidance.ts";
import { Allowance } from "./limits/Allowance.ts";
import { FolderTally } from "./limits/FolderTally.ts";
import { RateLimiter, type Rates } from "./limits/RateLimiter.ts";
import type { LanguagePair } from "./query.ts";
import type { TranslatorResources } from "./resources.ts";

/** The pair; or, as a string, why the provider cannot translate it; or `undefined` where its `cultures` leave it out. */
type PairLookup = LanguagePair | string | undefined;

/** One entry of `providers`, opened: the provider with its languages and limits. It outlives a run. */
export interface ConfiguredProvider {
  /** Its `type` in the settings. */
  readonly name: string;
  readonly provider: Provider;
  pairFor(sourceCulture: string, targetCulture: string): PairLookup;
  /** The provider's own, as the settings change them. They bound a single text. */
  readonly limits: Limits;
  readonly batchLimits: Limits;
  readonly secrets: readonly string[];
  /** The settings that mean nothing to it. */
  readonly ignored: readonly string[];
  readonly limiter: RateLimiter;
  readonly allowance: Allowance;
}

/** The providers to try, in order. */
export interface ProviderChain {
  readonly providers: readonly ConfiguredProvider[];
  /** One for each provider that cannot be used. */
  readonly warnings: readonly string[];
}

/** Throws a `SettingsError` where there are providers and none can be used. */
export async function configureProviders(
  entries: readonly ProviderSettings[],
  resources: TranslatorResources,
): Promise<ProviderChain> {
  const providers: ConfiguredProvider[] = [];
  const faults: { name: string; message: string }[] = [];
  for (const [index, written] of entries.entries()) {
    try {
      providers.push(await configureProvider(written, `providers[${index}]`, resources));
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      faults.push({ name: written.type, message: error.message });
    }
  }
  if (faults.length > 0 && providers.length === 0) {
    throw new SettingsError(faults.map(({ message }) => message).join("\n"));
  }
  return { providers, warnings: faults.map(({ name, message }) => `${name} is set aside: ${message}`) };
}

/** Sends nothing. Throws a `SettingsError` where the provider cannot be used. */
export async function configureProvider(
  written: ProviderSettings,
  place: string,
  resources: TranslatorResources,
): Promise<ConfiguredProvider> {
  const { env, root, http, guidance } = resources;
  const surroundings = { env, root, http, place };
  const opened = await openProvider(written, surroundings);
  const { provider, settings, secrets } = opened;
  const name = written.type;

  // Formality is a setting of the provider and may differ by culture, so the provider is opened once for each.
  const ignored = new Set(opened.ignored);
  const byFormality = new Map<Formality, Provider>();
  for (const formality of guidance.formalities(written.formality)) {
    const variant = await openProvider({ ...written, formality }, surroundings);
    if (!variant.ignored.includes("formality")) byFormality.set(formality, variant.provider);
    else if (formality !== "default") ignored.add("formality");
  }

  const cultures = written.cultures?.map(guidance.tagOf);
  function findPair(sourceCulture: string, targetCulture: string): PairLookup {
    if (cultures && !cultures.some((allowed) => coversCulture(allowed, targetCulture))) return undefined;
    const wished = guidance.formalityOf(targetCulture, written.formality);
    const formality = byFormality.has(wished) ? wished : "default";
    const variant = byFormality.get(wished) ?? provider;
    const source = languageCode(variant, sourceCulture, "source");
    const target = languageCode(variant, targetCulture, "target");
    if (!source || !target || source === target) {
      return `${name}: cannot translate ${sourceCulture} into ${targetCulture}`;
    }
    const description = variant.takesNotes || variant.takesContext ? guidance.description : undefined;
    // With a `baseUrl`, another engine than the service's own may answer.
    const facts = [settings.baseUrl ?? "", variant.cacheKey, formality, description, source, target];
    // Only where there are any, so that replies which were cached without them are still found.
    const instructions = variant.takesNotes ? guidance.instructionsFor(targetCulture) : undefined;
    if (instructions) facts.push(instructions);
    return {
      source,
      target,
      provider: variant,
      description,
      instructions,
      takesGlossary: variant.takesGlossary?.(source, target) ?? false,
      id: digestOf(JSON.stringify(facts)),
      cacheFile: cacheFileOf(name, source, target),
    };
  }

  const limits = limitsOf(name, provider, settings, resources);
  return { name, provider, pairFor: memoized(findPair), secrets, ignored: [...ignored], ...limits };
}

function limitsOf(
  name: string,
  provider: Provider,
  settings: CompleteSettings,
  resources: TranslatorResources,
): Pick<ConfiguredProvider, "limits" | "batchLimits" | "limiter" | "allowance"> {
  const rates: Rates = {
    concurrency: settings.concurrency ?? provider.limits.concurrency,
    requestsPerSecond: settings.requestsPerSecond ?? provider.limits.requestsPerSecond,
    charactersPerMinute: settings.charactersPerMinute ?? provider.limits.charactersPerMinute,
  };
  const { characters = provider.limits.bytes } = provider.limits;
  const { charactersPerMinute = Number.POSITIVE_INFINITY } = rates;
  const timeout = settings.timeout ? Math.min(settings.timeout * 1000, 2 ** 31 - 1) : provider.limits.timeout;
  const limits = { ...provider.limits, timeout, characters: Math.min(characters, charactersPerMinute) };
  // A batch takes at most a quarter of a minute's characters. Larger ones would leave much of each minute unused.
  const batchLimits = { ...limits, characters: Math.min(characters, Math.ceil(charactersPerMinute / 4)) };

  const account = accountOf(name, settings.baseUrl ?? "", settings.apiKey ?? settings.email ?? "");
  const isLocal = provider.destination === "this machine";
  const team = isLocal ? undefined : resources.team;
  const limiterId = `${account} ${JSON.stringify(rates)}`;
  const limiter = resources.limiters.get(limiterId) ?? new RateLimiter(rates, team?.gate(account, rates));
  resources.limiters.set(limiterId, limiter);
  const tally = isLocal && !settings.budget ? undefined : new FolderTally(resources.cache, account);
  const allowance = new Allowance(settings.budget, tally && team ? team.tally(account, tally) : tally);
  return { limits, batchLimits, limiter, allowance };
}

function languageCode(provider: Provider, culture: string, role: "source" | "target"): string | undefined {
  let locale: Intl.Locale;
  try {
    // Intl rejects Windows's pseudo cultures, such as `qps-ploc`. Android's stands in for them.
    locale = new Intl.Locale(isPseudoCulture(culture) ? "en-XA" : culture);
  } catch {
    return undefined;
  }
  return provider.language(locale, role);
}

function memoized(findPair: ConfiguredProvider["pairFor"]): ConfiguredProvider["pairFor"] {
  const bySource = new Map<string, Map<string, PairLookup>>();
  return (sourceCulture, targetCulture) => {
    let byTarget = bySource.get(sourceCulture);
    if (!byTarget) {
      byTarget = new Map();
      bySource.set(sourceCulture, byTarget);
    }
    if (!byTarget.has(targetCulture)) byTarget.set(targetCulture, findPair(sourceCulture, targetCulture));
    return byTarget.get(targetCulture);
  };
}
