import { SettingsError } from "../../config/SettingsError.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Problem } from "../catalog/problem.ts";
import { LedgerFile } from "../ledger/LedgerFile.ts";
import { ledgerChanges } from "../plan/ledgerChanges.ts";
import type { CatalogPlan } from "../plan/plan.ts";
import { planCatalog } from "../plan/planCatalog.ts";
import type { StoredCatalog } from "../stores/store.ts";
import type { Project } from "./project.ts";

export interface ProjectPlan {
  readonly ledgerFile: LedgerFile;
  readonly catalogs: readonly CatalogPlan<StoredCatalog>[];
  /** Catalogs whose source cannot be read, or has vanished. */
  readonly unplanned: readonly StoredCatalog[];
  /** What could not be read or planned. */
  readonly problems: readonly Problem[];
}

export interface PlanOptions {
  /** Source texts that no file has, by the id of their catalog. */
  readonly extra?: ReadonlyMap<string, readonly Entry[]>;
  /** A project with no catalog is no mistake: sighted keys will create them. */
  readonly mayBeEmpty?: boolean;
  /** A plan of this project whose ledger holds no unsaved change. What has not changed since is taken from it. */
  readonly earlier?: ProjectPlan;
}

/** Plans that can serve again while their catalog and the ledger are unchanged: they had no extra text and no problem. */
const reusable = new WeakSet<CatalogPlan>();

/** Reads the ledger and the stores, and gives every entry its state. It writes nothing. */
export async function planProject(
  { root, stores, fallback }: Project,
  { extra, mayBeEmpty, earlier }: PlanOptions = {},
): Promise<ProjectPlan> {
  // The ledger is read before the texts. Other runs write it before the texts, so if it is unchanged later, so are they.
  const kept = earlier?.ledgerFile.isTidy && earlier.ledgerFile.isCurrent() ? earlier : undefined;
  const ledgerFile = kept?.ledgerFile ?? new LedgerFile(root);
  const previousPlans = new Map(kept?.catalogs.map((plan) => [plan.catalog.id, plan]));
  const problems: Problem[] = [];
  const found = (await Promise.all(stores.map((store) => store.load(problems)))).flat();
  if (found.length === 0 && !mayBeEmpty && !problems.some((problem) => problem.severity === "error"))
    throw nothingFound(root, problems);
  const catalogs: CatalogPlan<StoredCatalog>[] = [];
  const unplanned: StoredCatalog[] = [];
  for (const catalog of found.sort((a, b) => (a.id < b.id ? -1 : 1))) {
    const added = extra?.get(catalog.id);
    const previous = previousPlans.get(catalog.id);
    const ledger = ledgerFile.ledger.read(catalog.id);
    const { plan, problems: met } =
      previous && !added && reusable.has(previous) && isUnchanged(previous.catalog, catalog)
        ? { plan: { ...previous, catalog }, problems: [] }
        : planCatalog(withSourceTexts(catalog, added), ledger, fallback, { extra: added, previous });
    problems.push(...met);
    if (plan && !added && met.length === 0) reusable.add(plan);
    if (plan) catalogs.push(plan);
    else unplanned.push(catalog);
  }
  if (found.length > 0 && found.every((catalog) => catalog.targetCultures.length === 0)) {
    const message = 'There is no culture to fill. List some in "targetCultures", or name them with --to.';
    problems.push({ severity: "warning", code: "no-cultures", message });
  }
  return { ledgerFile, catalogs, unplanned, problems };
}

/** Brings the ledger in memory in line with the plan, and returns whether that changed it. It saves nothing. */
export function settleLedger({ ledgerFile: { ledger }, catalogs }: ProjectPlan): boolean {
  const changes = catalogs.flatMap((plan) => ledgerChanges(plan, ledger.read(plan.catalog.id)));
  ledger.apply(changes);
  return changes.length > 0;
}

/** Every catalog that was found, whether or not it has a plan. */
export function allCatalogs({ catalogs, unplanned }: ProjectPlan): StoredCatalog[] {
  return [...catalogs.map(({ catalog }) => catalog), ...unplanned];
}

/** A store gives the very same entries for as long as their file is unchanged. */
function isUnchanged(a: StoredCatalog, b: StoredCatalog): boolean {
  const shape = ({ sourceCulture, targetCultures, isNeutral, cultures }: StoredCatalog): string =>
    [sourceCulture, targetCultures, isNeutral, cultures.size].join(" ");
  return shape(a) === shape(b) && [...a.cultures].every(([culture, entries]) => b.cultures.get(culture) === entries);
}

/** The catalog as it would be with these entries in its source, where it has one. */
function withSourceTexts(catalog: StoredCatalog, entries: readonly Entry[] | undefined): StoredCatalog {
  const own = catalog.cultures.get(catalog.sourceCulture);
  if (!entries || own === "unusable" || (!own?.length && catalog.rules.keyIsText !== false)) return catalog;
  return { ...catalog, cultures: new Map(catalog.cultures).set(catalog.sourceCulture, [...(own ?? []), ...entries]) };
}

export function nothingFound(root: string, problems: readonly Problem[]): SettingsError {
  const causes = problems.map((problem) => `${problem.file ? `${problem.file}: ` : ""}${problem.message} `).join("");
  const example = '"resources": [{ "path": "locales/{culture}.json" }]';
  return new SettingsError(
    `No culture files were found in ${root}. ${causes}Say where they are in the settings: ${example}.`,
  );
}
