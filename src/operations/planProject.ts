import { sourceOf } from "../catalog/catalog.ts";
import { EntryList } from "../catalog/EntryList.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Problem } from "../catalog/problem.ts";
import type { LedgerChange } from "../ledger/Ledger.ts";
import { LedgerFile } from "../ledger/LedgerFile.ts";
import type { PlannedEntry } from "../plan/entry.ts";
import { followOrphans } from "../plan/follow/followOrphans.ts";
import { ledgerChanges } from "../plan/ledgerChanges.ts";
import type { CatalogPlan } from "../plan/plan.ts";
import { type CatalogOptions, type PlannedCatalog, planCatalog } from "../plan/planCatalog.ts";
import type { FoundStandings } from "../plan/Standings.ts";
import type { StoredCatalog } from "../stores/store.ts";
import { type Followed, followMovedCatalogs, traceUnrecordedTexts } from "./history/followHistory.ts";
import { goneCatalogs } from "./history/goneCatalogs.ts";
import { pseudoToReplace } from "./history/pseudoToReplace.ts";
import { requireCatalogs } from "./nothingFound.ts";
import type { FillOptions } from "./options.ts";
import type { Project } from "./project.ts";

export interface ProjectPlan {
  readonly ledgerFile: LedgerFile;
  readonly catalogs: readonly CatalogPlan<StoredCatalog>[];
  /** Catalogs whose source cannot be read, or has vanished. */
  readonly unplanned: readonly StoredCatalog[];
  /** The ids of the ledger's catalogs that no longer exist. */
  readonly gone: readonly string[];
  /** Texts that were found under a new key or in a new file. The ledger in memory has their states there already. */
  readonly followed: readonly Followed[];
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
  /** A fill with these options follows. If it has a real provider, pseudo text is due. */
  readonly filling?: Pick<FillOptions, "provider" | "env">;
  /** Says, for a catalog, which of its up-to-date machine texts are due all the same. */
  readonly redo?: (plan: CatalogPlan<StoredCatalog>) => CatalogOptions["redo"];
}

/** Plans that can serve again while their catalog and the ledger are unchanged: they had no extra text and no problem. */
const reusable = new WeakSet<CatalogPlan>();

/** Reads the ledger and the stores, and gives every entry its state. It writes nothing. */
export async function planProject(project: Project, options: PlanOptions = {}): Promise<ProjectPlan> {
  const { root, stores, fallback, index } = project;
  const { extra, mayBeEmpty, earlier } = options;
  const problems: Problem[] = [];
  // The ledger is read before the texts. Other runs write it before the texts, so if it is unchanged later, so are they.
  const kept = earlier?.ledgerFile.isTidy && earlier.ledgerFile.isCurrent() ? earlier : undefined;
  const ledgerFile = kept?.ledgerFile ?? new LedgerFile(root, problems);
  const { ledger } = ledgerFile;
  const found = (await Promise.all(stores.map((store) => store.load(problems)))).flat();
  index.keepOnly(new Set(found.flatMap(({ id, paths }) => [id, ...paths])));
  if (found.length === 0 && !mayBeEmpty) requireCatalogs(root, problems);
  found.sort((a, b) => (a.id < b.id ? -1 : 1));

  const gone = goneCatalogs(root, ledger, found, problems);
  const movedFiles = followMovedCatalogs(found, gone, ledger);
  const plan = (catalog: StoredCatalog, more?: CatalogOptions): PlannedCatalog<StoredCatalog> => {
    const added = extra?.get(catalog.id);
    const idOf = (culture: string): string => `standings ${culture}\n${catalog.id}`;
    const planned = planCatalog(withSourceTexts(catalog, added), ledger.read(catalog.id), fallback, {
      ...more,
      extra: added,
      foundIn: (culture) => index.get<FoundStandings>(idOf(culture)),
    });
    for (const [culture, standings] of planned.found ?? []) index.set(idOf(culture), catalog.id, standings);
    return planned;
  };

  // First each catalog is planned by itself.
  const previousPlans = new Map(movedFiles.length > 0 ? [] : kept?.catalogs.map((each) => [each.catalog.id, each]));
  const unplanned: StoredCatalog[] = [];
  const alone: CatalogPlan<StoredCatalog>[] = [];
  for (const catalog of found) {
    const hasExtra = extra?.has(catalog.id);
    const previous = previousPlans.get(catalog.id);
    const result =
      previous && !hasExtra && reusable.has(previous) && isUnchanged(previous.catalog, catalog)
        ? { plan: { ...previous, catalog }, problems: [] }
        : plan(catalog);
    problems.push(...result.problems);
    if (result.plan && !hasExtra && result.problems.length === 0) reusable.add(result.plan);
    if (result.plan) alone.push(result.plan);
    else unplanned.push(catalog);
  }

  // Then texts are followed from key to key, and the catalogs that this bears on are planned again.
  const traced = await traceUnrecordedTexts(root, alone, gone, ledger);
  ledger.apply(traced.changes);
  if (movedFiles.length > 0 || traced.changes.length > 0) ledgerFile.isTidy = false;
  const sourceless = unplanned.filter((catalog) => catalog.cultures.get(catalog.sourceCulture) !== "unusable");
  const pseudo = options.filling ? await pseudoToReplace(project, options.filling, alone) : new Set();
  const { moves, problems: doubts } = followOrphans(alone, sourceless, ledger, pseudo.size > 0);
  problems.push(...doubts);
  const changed = new Set(traced.changes.map((change) => change.catalog));
  const catalogs = alone.map((previous) => {
    const { id } = previous.catalog;
    const redo = options.redo?.(previous) ?? (pseudo.has(id) ? isPseudo : undefined);
    if (!redo && !changed.has(id) && !moves.has(id)) return previous;
    const catalog = found.find((each) => each.id === id) as StoredCatalog;
    return plan(catalog, { redo, moves: moves.get(id) }).plan ?? previous;
  });

  if (found.length > 0 && found.every((catalog) => catalog.targetCultures.length === 0)) {
    const message = 'There is no culture to fill. List some in "targetCultures", or name them with --to.';
    problems.push({ severity: "warning", code: "no-cultures", message });
  }
  return { ledgerFile, catalogs, unplanned, gone, followed: [...movedFiles, ...traced.followed], problems };
}

function isPseudo(_culture: string, entry: PlannedEntry): boolean {
  return entry.isPseudo === true;
}

/** Brings the ledger in memory in line with the plan, and returns whether that changed it. It saves nothing. */
export function settleLedger(plan: ProjectPlan): boolean {
  const changes = pendingLedgerChanges(plan);
  plan.ledgerFile.ledger.apply(changes);
  return changes.length > 0;
}

export function pendingLedgerChanges({ ledgerFile: { ledger }, catalogs }: ProjectPlan): LedgerChange[] {
  return catalogs.flatMap((plan) => ledgerChanges(plan, ledger.read(plan.catalog.id)));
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
  return {
    ...catalog,
    cultures: new Map(catalog.cultures).set(catalog.sourceCulture, new EntryList([...sourceOf(catalog), ...entries])),
  };
}
