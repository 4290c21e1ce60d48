import { newKeysPerMinute } from "../../../config/watchSettings.ts";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { describeFileError } from "../../files/fileError.ts";
import { type Lock, lockProject } from "../../files/projectLock.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { count } from "../../wording/count.ts";
import { shorten } from "../../wording/shorten.ts";
import type { AddedKey } from "../fill/fillReport.ts";
import type { FillOptions } from "../options.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { addTranslations } from "../scan/addTranslations.ts";
import type { SightingContext } from "./CatalogFinder.ts";
import { CodeTexts } from "./CodeTexts.ts";
import { hasDefaultText, pluralBaseOf, pluralGroups } from "./pluralDefaults.ts";
import {
  byCatalog,
  type EntriesByCatalog,
  type HeldKey,
  isNew,
  type NewKey,
  newKeyId,
  type Resolution,
} from "./resolution.ts";
import { resolveSightings, sightingContext } from "./resolveSightings.ts";
import { needsSourceEntry, readsSourceFromTargets, writeSources } from "./writeSources.ts";

export interface AddOptions<Of extends Sighting> extends Pick<FillOptions, "dryRun" | "signal" | "onEvent"> {
  /** A fill follows and plans with `extra`, so a catalog that has no source file need not get one. */
  readonly isFillNext?: boolean;
  /** The caller keeps to `watch.newKeysPerMinute` itself. Otherwise one call adds that many reported keys at most. */
  readonly isPaced?: boolean;
  /** Whether a person gave the sighting its text, and not the code. */
  isTypedIn?(sighting: Of): boolean;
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
  options: AddOptions<Of> = {},
): Promise<AddedSightings<Of>> {
  const { isFillNext = false, makePlan = () => planProject(project, { mayBeEmpty: true }) } = options;
  const context = options.context ?? (await sightingContext(project));
  const resolve = async (): Promise<[ProjectPlan, Resolution<Of>[]]> => {
    let plan = await makePlan();
    const resolved = resolveSightings(sightings, plan, context);
    const resolutions = options.isPaced
      ? resolved
      : holdBeyondLimit(resolved, newKeysPerMinute(project.settings.watch));
    if (declareNewCatalogs(project, plan, resolutions)) plan = await makePlan();
    return [plan, resolutions.map((each) => (isNew(each) && holdIfNoSource(each, plan, isFillNext)) || each)];
  };

  let [plan, resolutions] = await resolve();
  if (options.dryRun || !resolutions.some(isNew)) return summarise(plan, resolutions, new Set(), isFillNext);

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
    return summarise(plan, held, new Set(), isFillNext);
  }
  try {
    if (hasWaited || !plan.ledgerFile.isCurrent()) [plan, resolutions] = await resolve();
    const { written, refusals } = await writeSources(plan, byCatalog(uniqueNewKeys(resolutions)), isFillNext);
    const settled = resolutions.map((each) => {
      const refusal = isNew(each) && refusals.get(newKeyId(each));
      return refusal ? hold(each, "unwritable", refusal) : each;
    });
    await addTranslations(plan, settled);
    const fromCode = settled
      .filter(isNew)
      .filter(({ sighting, text }) => hasDefaultText({ ...sighting, text }) && !options.isTypedIn?.(sighting));
    new CodeTexts(project.root).record(uniqueNewKeys(fromCode));
    return summarise(plan, settled, written, isFillNext);
  } finally {
    lock.release();
  }
}

function holdBeyondLimit<Of extends Sighting>(resolutions: readonly Resolution<Of>[], limit: number): Resolution<Of>[] {
  const admitted = new Set<string>();
  const message = `"watch.newKeysPerMinute" is ${limit}, and one run adds no more. Raise it, or run again.`;
  return resolutions.map((each) => {
    if (!isNew(each) || each.sighting.isTrusted) return each;
    if (admitted.size < limit) admitted.add(newKeyId(each));
    return admitted.has(newKeyId(each)) ? each : hold(each, "too-many", message);
  });
}

/** Makes the catalogs that new keys need part of the next plan. Returns whether there were any. */
function declareNewCatalogs(project: Project, plan: ProjectPlan, resolutions: readonly Resolution[]): boolean {
  const absent = new Set(resolutions.filter(isNew).map(({ catalog }) => catalog));
  for (const { catalog } of plan.catalogs) absent.delete(catalog.id);
  const declared = [...absent].filter((template) => project.declare(template));
  return declared.length > 0;
}

function holdIfNoSource<Of extends Sighting>(
  each: NewKey<Of>,
  { catalogs, unplanned }: ProjectPlan,
  isFillNext: boolean,
): HeldKey<Of> | undefined {
  if (unplanned.some(({ id }) => id === each.catalog)) {
    return hold(each, "unreadable", "Its catalog had texts, and its source is gone.");
  }
  const plan = catalogs.find(({ catalog }) => catalog.id === each.catalog);
  if (!plan) return hold(each, "no-catalog", `${each.catalog} would lie outside the "resources" of the settings.`);
  if (!readsSourceFromTargets(plan.catalog) || !needsSourceEntry(plan, each, isFillNext)) return undefined;
  return hold(each, "no-catalog", "Its catalog has no source file to add it to.");
}

/** The held-back keys as problems, each once, and the doubts about the new ones. */
export function heldProblems(resolutions: readonly Resolution[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const each of resolutions) {
    if (each.kind !== "held" || each.reason === "too-many") continue;
    const { sighting, reason, message } = each;
    const file = each.catalog ?? sighting.catalog;
    const severity = reason === "unreadable" || reason === "unwritable" ? "error" : "warning";
    problems.set(`${file}\n${sighting.key}`, { severity, code: "held", file, key: sighting.key, message });
  }
  const beyondLimit = resolutions.flatMap((each) => (each.kind === "held" && each.reason === "too-many" ? each : []));
  if (beyondLimit[0]) {
    const message = `${count(beyondLimit.length, "new key")} of the logs had to be left out. ${beyondLimit[0].message}`;
    problems.set("", { severity: "error", code: "held", message });
  }
  return [...problems.values(), ...pluralDoubts(resolutions)];
}

/** A warning for each new plural whose forms all have one text. */
export function pluralDoubts(resolutions: readonly Resolution[]): Problem[] {
  const forms = uniqueNewKeys(resolutions).map(({ catalog, sighting, text }) => ({ catalog, key: sighting.key, text }));
  return pluralGroups(forms).flatMap(([first, ...others]): Problem | [] => {
    if (!first || others.length === 0 || others.some(({ text }) => text !== first.text)) return [];
    const message = `Every plural form was added as "${shorten(first.text)}". Check the singular.`;
    return { severity: "warning", code: "plural-default", file: first.catalog, key: pluralBaseOf(first.key), message };
  });
}

function summarise<Of extends Sighting>(
  { catalogs }: ProjectPlan,
  resolutions: readonly Resolution<Of>[],
  written: ReadonlySet<string>,
  isFillNext: boolean,
): AddedSightings<Of> {
  const plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
  const newKeys = uniqueNewKeys(resolutions);
  const sourceFiles = new Map<string, string>();
  for (const each of newKeys) {
    const plan = plans.get(each.catalog) as CatalogPlan<StoredCatalog>;
    if (needsSourceEntry(plan, each, isFillNext))
      sourceFiles.set(each.catalog, plan.catalog.locate(plan.catalog.sourceCulture));
  }
  const added = newKeys.map((each): AddedKey => {
    const file = sourceFiles.get(each.catalog);
    return { catalog: each.catalog, key: keyName(each.key), text: each.text, ...(file && { file }) };
  });
  return { resolutions, added, extra: byCatalog(newKeys.filter((each) => !written.has(newKeyId(each)))) };
}

function uniqueNewKeys(resolutions: readonly Resolution[]): NewKey[] {
  return [...new Map(resolutions.filter(isNew).map((each) => [newKeyId(each), each])).values()];
}

function hold<Of extends Sighting>(each: NewKey<Of>, reason: HeldKey["reason"], message: string): HeldKey<Of> {
  return { kind: "held", sighting: each.sighting, catalog: each.catalog, reason, message };
}
