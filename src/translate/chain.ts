import type { ProviderSettings } from "../../config/providerSettings.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Formality } from "../../config/translationSettings.ts";
import { openProvider, type Surroundings } from "../../providers/openProvider.ts";
import type { Limits, Provider } from "../../providers/provider.ts";
import { accountOf } from "./cache/names.ts";
import type { Guidance } from "./guidance.ts";
import { Allowance } from "./limits/Allowance.ts";
import { FolderTally } from "./limits/FolderTally.ts";
import { Lane, type Rates } from "./limits/Lane.ts";
import { Routes } from "./Routes.ts";
import type { Team } from "./redis/Team.ts";

/** A provider with what outlives a call: its settings, its queue and its limits. */
export interface Link {
  readonly name: string;
  readonly provider: Provider;
  readonly routes: Routes;
  /** The provider's own, as the settings change them. They bound a single text. */
  readonly limits: Limits;
  readonly batchLimits: Limits;
  readonly secrets: readonly string[];
  /** The settings that mean nothing to it. */
  readonly ignored: readonly string[];
  readonly lane: Lane;
  readonly allowance: Allowance;
}

export interface Chain {
  readonly links: readonly Link[];
  /** One for each provider that cannot be used. */
  readonly warnings: readonly string[];
}

/** What the links of a translator share. */
export interface Commons extends Omit<Surroundings, "place"> {
  readonly cache: string;
  readonly team: Team | undefined;
  readonly guidance: Guidance;
  /** Entries of `providers` with one key and the same rates share a lane. */
  readonly lanes: Map<string, Lane>;
}

/** Throws a `SettingsError` where there are providers and none can be used. */
export async function openChain(providers: readonly ProviderSettings[], commons: Commons): Promise<Chain> {
  const links: Link[] = [];
  const faults: { name: string; message: string }[] = [];
  for (const [index, written] of providers.entries()) {
    try {
      links.push(await openLink(written, `providers[${index}]`, commons));
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      faults.push({ name: written.type, message: error.message });
    }
  }
  if (faults.length > 0 && links.length === 0) throw new SettingsError(faults.map(({ message }) => message).join("\n"));
  return { links, warnings: faults.map(({ name, message }) => `${name} is set aside: ${message}`) };
}

/** Sends nothing. Throws a `SettingsError` where the provider cannot be used. */
export async function openLink(written: ProviderSettings, place: string, commons: Commons): Promise<Link> {
  const { env, root, http, guidance } = commons;
  const surroundings = { env, root, http, place };
  const opened = await openProvider(written, surroundings);
  const { provider, settings, secrets } = opened;
  const ignored = new Set(opened.ignored);
  const voices = new Map<Formality, Provider>();
  for (const formality of guidance.formalities(written.formality)) {
    const voice = await openProvider({ ...written, formality }, surroundings);
    if (!voice.ignored.includes("formality")) voices.set(formality, voice.provider);
    else if (formality !== "default") ignored.add("formality");
  }

  const name = written.type;
  const address = settings.baseUrl ?? "";
  const routes = new Routes({
    name,
    address,
    cultures: written.cultures?.map(guidance.tagOf),
    description: guidance.description,
    voiceFor(culture) {
      const formality = guidance.formalityOf(culture, written.formality);
      const voice = voices.get(formality);
      return voice ? { provider: voice, formality } : { provider, formality: "default" };
    },
  });

  const rates: Rates = {
    concurrency: settings.concurrency ?? provider.limits.concurrency,
    requestsPerSecond: settings.requestsPerSecond ?? provider.limits.requestsPerSecond,
    charactersPerMinute: settings.charactersPerMinute ?? provider.limits.charactersPerMinute,
  };
  const { characters = provider.limits.bytes } = provider.limits;
  const { charactersPerMinute = Number.POSITIVE_INFINITY } = rates;
  const timeout = settings.timeout ? Math.min(settings.timeout * 1000, 2 ** 31 - 1) : provider.limits.timeout;
  const limits = { ...provider.limits, timeout, characters: Math.min(characters, charactersPerMinute) };
  // Batches of much of a minute's characters would leave the rest of each minute unused.
  const batchLimits = { ...limits, characters: Math.min(characters, Math.ceil(charactersPerMinute / 4)) };

  const account = accountOf(name, address, settings.apiKey ?? settings.email ?? "");
  const isLocal = provider.destination === "this machine";
  const team = isLocal ? undefined : commons.team;
  const laneName = `${account} ${JSON.stringify(rates)}`;
  const lane = commons.lanes.get(laneName) ?? new Lane(rates, team?.gate(account, rates));
  commons.lanes.set(laneName, lane);
  const tally = isLocal && !settings.budget ? undefined : new FolderTally(commons.cache, account);
  const allowance = new Allowance(settings.budget, tally && team ? team.tally(account, tally) : tally);
  return { name, provider, routes, limits, batchLimits, secrets, ignored: [...ignored], lane, allowance };
}
