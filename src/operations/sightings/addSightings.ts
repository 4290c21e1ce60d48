import { sourceOf } from "../../catalog/catalog.ts";
import { areRelatives } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyId, keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";
import { describeFileError } from "../../files/fileError.ts";
import { type Lock, lockProject } from "../../files/projectLock.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import type { AddedKey } from "../fill/fillReport.ts";
import type { FillOptions } from "../options.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { addTranslations } from "../scan/addTranslations.ts";
import type { SightingContext } from "./CatalogFinder.ts";
import { byCatalog, type EntriesByCatalog, type HeldKey, type NewKey, type Resolution } from "./resolution.ts";
import { resolveSightings, sightingContext } from "./resolveSightings.ts";

export interface AddOptions extends Pick<FillOptions, "dryRun" | "signal" | "onEvent"> {
  /** A fill follows and plans with `extra`, so a catalog that has no source file need not get one. */
  readonly isFillNext?: boolean;
  readonly context?: SightingContext;
  readonly makePlan?: () => Promise<ProjectPlan>;
}

export interface AddedSightings<Of extends Sighting = Sighting> {
  /** One for each sighting, in order. A key that could not be written is held. */
  readonly resolutions: readonly Resolution<Of>[];
  readonly added: readonly AddedKey[];
  /** The new keys that were not written to a source. */
  readonly extra: EntriesByCatalog;
}

/** Adds the sighted keys that are new to their catalogs' sources, creating catalogs as needed. It translates nothing. */
export async function addSightings<Of extends Sighting>(
  project: Project,
  sightings: readonly Of[],
  options: AddOptions = {},
): Promise<AddedSightings<Of>> {
  const { makePlan = () => planProject(project, { mayBeEmpty: true }) } = options;
  const context = options.context ?? (await sightingContext(project));
  const resolve = async (): Promise<[ProjectPlan, Resolution<Of>[]]> => {
    let plan = await makePlan();
    const resolutions = resolveSightings(sightings, plan, context);
    const absent = new Set(resolutions.filter(isNew).map(({ catalog }) => catalog));
    for (const { catalog } of plan.catalogs) absent.delete(catalog.id);
    if ([...absent].filter((template) => project.declare(template)).length > 0) plan = await makePlan();
    return [plan, resolutions.map((each) => (isNew(each) && obstacleTo(each, plan, options)) || each)];
  };

  let [plan, resolutions] = await resolve();
  if (options.dryRun || !resolutions.some(isNew)) return account(plan, resolutions, new Set(), options);

  let lock: Lock | undefined;
  let hasWaited = false;
  try {
    const onWait = ({ pid }: { readonly pid: number | undefined }): void => {
      hasWaited = true;
      options.onEvent?.({ type: "waiting", pid });
    };
    lock = await lockProject(project.root, onWait, options.signal);
    if (!lock) throw new Error("another run holds it");
  } catch (error) {
    const message = `The project's lock cannot be taken: ${describeFileError(error)}.`;
    const held = resolutions.map((each) => (isNew(each) ? hold(each, "unwritable", message) : each));
    return account(plan, held, new Set(), options);
  }
  try {
    if (hasWaited || !plan.ledgerFile.isCurrent()) [plan, resolutions] = await resolve();
    const { written, refusals } = await writeSources(plan, byCatalog(distinct(resolutions)), options);
    const settled = resolutions.map((each) => {
      const refusal = isNew(each) && refusals.get(idOf(each));
      return refusal ? hold(each, "unwritable", refusal) : each;
    });
    await addTranslations(plan, settled);
    return account(plan, settled, written, options);
  } finally {
    lock.release();
  }
}

function obstacleTo<Of extends Sighting>(
  each: NewKey<Of>,
  { catalogs, unplanned }: ProjectPlan,
  options: AddOptions,
): HeldKey<Of> | undefined {
  if (unplanned.some(({ id }) => id === each.catalog)) {
    return hold(each, "unreadable", "Its catalog had texts, and its source is gone.");
  }
  const plan = catalogs.find(({ catalog }) => catalog.id === each.catalog);
  if (!plan) return hold(each, "no-catalog", `${each.catalog} would lie outside the "resources" of the settings.`);
  if (!borrowsSource(plan.catalog) || !needsSource(plan, each, options)) return undefined;
  return hold(each, "no-catalog", "Its catalog has no source file to add it to.");
}

/** Bilingual files with no source of their own. A new one with a single key would make orphans of all the others. */
function borrowsSource(catalog: StoredCatalog): boolean {
  const { paths, sourceCulture } = catalog;
  const entries = sourceOf(catalog);
  const isFileless = paths.length > 0 && !paths.includes(catalog.locate(sourceCulture));
  return isFileless && entries.length > 0 && entries.every(({ line }) => line === undefined);
}

/** The held-back keys as problems, each once. */
export function heldProblems(resolutions: readonly Resolution[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const each of resolutions) {
    if (each.kind !== "held") continue;
    const { sighting, reason, message } = each;
    const file = each.catalog ?? sighting.catalog;
    const severity = reason === "unreadable" || reason === "unwritable" ? "error" : "warning";
    problems.set(`${file}\n${sighting.key}`, { severity, code: "held", file, key: sighting.key, message });
  }
  return [...problems.values()];
}

async function writeSources(
  { catalogs, ledgerFile }: ProjectPlan,
  entries: EntriesByCatalog,
  options: AddOptions,
): Promise<{ written: Set<string>; refusals: Map<string, string> }> {
  const written = new Set<string>();
  const refusals = new Map<string, string>();
  for (const plan of catalogs) {
    const { catalog } = plan;
    const fresh = entries.get(catalog.id)?.filter((entry) => needsSource(plan, entry, options)) ?? [];
    if (fresh.length === 0) continue;
    const refuse = ({ key }: Pick<Entry, "key">, message: string): void =>
      void refusals.set(idOf({ catalog: catalog.id, key }), message);

    // Once the source has entries, only the ledger remembers that the catalog's keys are its texts.
    const ledger = ledgerFile.ledger.of(catalog.id);
    const startsAsText = sourceOf(catalog).length === 0 && fresh.some((entry) => isOwnText(catalog, entry));
    if (!ledger.keyIsText && catalog.rules.keyIsText !== false && (plan.keyIsText || startsAsText)) {
      ledger.keyIsText = true;
      try {
        await ledgerFile.save();
      } catch (error) {
        for (const entry of fresh) refuse(entry, `The ledger cannot be written: ${describeFileError(error)}.`);
        continue;
      }
    }

    let faults = await writeEntries(catalog, fresh);
    // In gettext the key is the text, and one entry with another text stops the whole write.
    const plain = fresh.filter((entry) => isOwnText(catalog, entry));
    if (faults.size === fresh.length && plain.length > 0 && plain.length < fresh.length) {
      const others = [...faults].filter(([entry]) => !plain.includes(entry));
      faults = new Map([...others, ...(await writeEntries(catalog, plain))]);
    }
    for (const entry of fresh) {
      const fault = faults.get(entry);
      if (fault) refuse(entry, `${catalog.locate(catalog.sourceCulture)}: ${fault}`);
      else written.add(idOf({ catalog: catalog.id, key: entry.key }));
    }
  }
  return { written, refusals };
}

/** Adds entries to the source, and gives the reason for each that it could not. */
async function writeEntries(catalog: StoredCatalog, entries: readonly Entry[]): Promise<Map<Entry, string>> {
  const writes = new Map(entries.map((entry) => [entry, { key: entry.key, text: entry.text, expected: undefined }]));
  const order = [...sourceOf(catalog), ...entries].map(({ key }) => key);
  const { written, overtaken, problems } = await catalog.write(catalog.sourceCulture, [...writes.values()], order);
  const done = new Set([...written, ...overtaken]);
  const faults = new Map<Entry, string>();
  for (const [entry, write] of writes) {
    if (done.has(write)) continue;
    const problem = problems.find(({ key }) => key === undefined || key === keyName(entry.key));
    faults.set(entry, problem?.message ?? "It was not written.");
  }
  return faults;
}

function account<Of extends Sighting>(
  { catalogs }: ProjectPlan,
  resolutions: readonly Resolution<Of>[],
  written: ReadonlySet<string>,
  options: AddOptions,
): AddedSightings<Of> {
  const plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
  const fresh = distinct(resolutions);
  const added = fresh.map((each): AddedKey => {
    const plan = plans.get(each.catalog) as CatalogPlan<StoredCatalog>;
    const file = needsSource(plan, each, options) ? plan.catalog.locate(plan.catalog.sourceCulture) : undefined;
    return { catalog: each.catalog, key: keyName(each.key), text: each.text, ...(file && { file }) };
  });
  return { resolutions, added, extra: byCatalog(fresh.filter((each) => !written.has(idOf(each)))) };
}

/** With no source file, the other cultures can hold a key for it, provided that the key is the text. */
function needsSource({ catalog }: CatalogPlan<StoredCatalog>, entry: Entry, { isFillNext }: AddOptions): boolean {
  const hasSource = catalog.cultures.has(catalog.sourceCulture) || catalog.rules.keyIsText === false;
  if ((hasSource && !borrowsSource(catalog)) || !isFillNext || !isOwnText(catalog, entry)) return true;
  // A culture that reads the source's texts as they are gets no entry.
  return catalog.targetCultures.every((culture) => areRelatives(culture, catalog.sourceCulture));
}

function isOwnText({ rules }: Pick<StoredCatalog, "rules">, { key, text }: Entry): boolean {
  return textOfKey(rules.plurals?.split(key)?.base ?? key, true) === text;
}

function distinct(resolutions: readonly Resolution[]): NewKey[] {
  return [...new Map(resolutions.filter(isNew).map((each) => [idOf(each), each])).values()];
}

function idOf({ catalog, key }: Pick<NewKey, "catalog" | "key">): string {
  return `${catalog}\n${keyId(key)}`;
}

function isNew<Of extends Sighting>(resolution: Resolution<Of>): resolution is NewKey<Of> {
  return resolution.kind === "new";
}

function hold<Of extends Sighting>(each: NewKey<Of>, reason: HeldKey["reason"], message: string): HeldKey<Of> {
  return { kind: "held", sighting: each.sighting, catalog: each.catalog, reason, message };
}
