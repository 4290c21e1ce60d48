import { existsSync } from "node:fs";
import { join } from "node:path";
import { idOf } from "../catalog/byKey.ts";
import { type Catalog, sourceOf } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { type Key, keyId, keyName } from "../catalog/key.ts";
import { baseKeyOf } from "../catalog/plural.ts";
import type { Problem } from "../catalog/problem.ts";
import { culturesIn, keysIn, type LedgerPlace } from "../ledger/Ledger.ts";
import { movingOrphans } from "../plan/follow/followOrphans.ts";
import type { CatalogPlan, CulturePlan } from "../plan/plan.ts";
import type { StoredCatalog } from "../stores/store.ts";
import { count, grouped } from "../wording/count.ts";
import { type ChangedEntry, describeEntry } from "./keys/changedEntry.ts";
import type { ProjectOptions } from "./options.ts";
import { type ProjectPlan, planProject } from "./planProject.ts";
import { openProject, type Project } from "./project.ts";
import type { UseOfOrphan } from "./scan/orphansInUse.ts";
import { type OnWait, underLock } from "./underLock.ts";

export interface PruneOptions {
  /** Remove what is found. Without it, that is only listed. */
  readonly remove?: boolean;
  /** Prune a catalog even where most of a culture would go, and keys that the code still uses. */
  readonly force?: boolean;
  /** Nothing but these keys, named as in the report. `catalog` is an id. */
  readonly only?: readonly { readonly catalog: string; readonly key: string }[];
  readonly onWait?: OnWait;
}

export interface PruneReport {
  readonly dryRun: boolean;
  /** Those that were removed, or would be. */
  readonly orphans: readonly ChangedEntry[];
  /** How many entries the ledger forgets besides, because their key, culture or catalog is gone from every file. */
  readonly forgotten: number;
  readonly problems: readonly Problem[];
}

/** What a culture has, and what it would lose. */
interface Losses {
  readonly culture: string;
  readonly all: number;
  readonly going: readonly Key[];
}

/** Different keys, in all the cultures that would lose most of theirs. */
const fewestToRefuse = 20;

/** Lists or removes the entries that are no longer in the source, and the ledger's lines for what no longer exists. */
export async function prune(options: ProjectOptions & PruneOptions = {}): Promise<PruneReport> {
  return pruneProject(await openProject(options), options);
}

/** As `prune`, for a project that is open already. */
export async function pruneProject(project: Project, options: PruneOptions = {}): Promise<PruneReport> {
  const plan = await planProject(project);
  const hasOrphans = plan.catalogs.some(({ cultures }) => cultures.some(({ orphans }) => orphans.length > 0));
  const useOf: UseOfOrphan =
    hasOrphans && !options.force
      ? await (await import("./scan/orphansInUse.ts")).orphansInUse(project, plan)
      : () => undefined;
  const listed = await prunePlan(project, plan, useOf, options, true);
  if (!options.remove) return listed;
  if (listed.orphans.length + listed.forgotten === 0) return { ...listed, dryRun: false };
  return underLock(project.root, options.onWait, async () =>
    prunePlan(project, await planProject(project), useOf, options, false),
  );
}

async function prunePlan(
  { root }: Project,
  plan: ProjectPlan,
  useOf: UseOfOrphan,
  options: PruneOptions,
  dryRun: boolean,
): Promise<PruneReport> {
  const { ledger } = plan.ledgerFile;
  const orphans: ChangedEntry[] = [];
  const problems: Problem[] = [];
  const dead = options.only ? [] : deadRecords(root, plan);
  const forgotten = dead.length;
  const moving = movingOrphans(plan.catalogs);
  for (const catalogPlan of plan.catalogs) {
    const { catalog, cultures } = catalogPlan;
    const found = cultures.map((each) => ({
      plan: each,
      going: each.orphans.filter((orphan) => !moving.has(orphan) && isOnList(options, catalog, orphan.key)),
    }));
    // Entries that are empty in the source say nothing for it, so they do not count.
    const counts = found.map(({ plan: { culture, entries, stored, orphans: all }, going }) => ({
      culture,
      all: all.length + entries.requiredWhere(() => true).filter(({ id }) => stored.has(id)).length,
      going: going.map(({ key }) => key),
    }));
    const refusal =
      emptySourceOf(catalog, counts, options) ??
      refusalOf(catalog, counts, `${catalog.locate(catalog.sourceCulture)} is not their source`, options);
    if (refusal) {
      problems.push(refusal);
      continue;
    }
    problems.push(
      ...stillUsed(
        catalogPlan,
        found.flatMap(({ going }) => going),
        useOf,
      ),
    );
    for (const { plan: own, going } of found) {
      const unused = going.filter(({ key }) => !useOf(catalogPlan, key));
      if (unused.length === 0) continue;
      for (const entry of dryRun ? unused : await removeOrphans(catalog, own, unused, problems)) {
        orphans.push(describeEntry(plan, catalog, own.culture, entry));
        const keyId = idOf(entry.key, catalog.rules);
        if (ledger.read(catalog.id).history(own.culture, keyId).length > 0)
          dead.push({ catalog: catalog.id, culture: own.culture, keyId });
      }
    }
  }
  if (moving.size > 0) {
    const message = `${count(moving.size, "text")} of renamed keys ${moving.size === 1 ? "stays" : "stay"}, for "locsync fill" to move to the new ones.`;
    problems.push({ severity: "warning", code: "renamed", message });
  }
  // The ledger is saved last. A record without its entry is harmless, but a machine's entry without its record would
  // pass for a person's.
  if (!dryRun && dead.length > 0) {
    ledger.apply(dead.map((place) => ({ ...place, isForgotten: true })));
    if (!options.only) for (const id of plan.gone) ledger.catalogs.delete(id);
    const unsaved = await plan.ledgerFile.trySave();
    if (unsaved) problems.push(unsaved);
  }
  return { dryRun, orphans, forgotten, problems: [...plan.problems, ...problems] };
}

/** One warning for each key, at a place where the code uses it. */
function stillUsed(plan: CatalogPlan, orphans: readonly Entry[], useOf: UseOfOrphan): Problem[] {
  const source = plan.catalog.locate(plan.catalog.sourceCulture);
  const message = `The code names it, so its translations stay. Add it to ${source}, or remove them with --force.`;
  return [...new Map(orphans.map(({ key }) => [keyName(key), useOf(plan, key)]))].flatMap(([key, use]): Problem[] =>
    use ? [{ severity: "warning", code: "still-used", file: use.file, line: use.line, key, message }] : [],
  );
}

/** With no source text at all, every translation seems to be an orphan. Not even `force` prunes then. */
function emptySourceOf(catalog: Catalog, counts: readonly Losses[], { remove }: PruneOptions): Problem | undefined {
  if (sourceOf(catalog).length > 0 || counts.every(({ going }) => going.length === 0)) return undefined;
  const message = 'It is absent or empty, so nothing of its catalog is pruned. Restore it, or set "sourceCulture".';
  return {
    severity: remove ? "error" : "warning",
    code: "prune-refused",
    file: catalog.locate(catalog.sourceCulture),
    message,
  };
}

/** Returns those that were removed. */
async function removeOrphans(
  catalog: StoredCatalog,
  { culture, entries }: CulturePlan,
  orphans: readonly Entry[],
  problems: Problem[],
): Promise<Entry[]> {
  const writes = orphans.map(({ key, text }) => ({ key, text: undefined, expected: text }));
  const { written, overtaken, problems: met } = await catalog.write(culture, writes, entries.keysInOrder());
  problems.push(...met);
  for (const { key } of overtaken) {
    const message = "It was changed meanwhile, and stays.";
    problems.push({
      severity: "warning",
      code: "overtaken",
      file: catalog.locate(culture),
      culture,
      key: keyName(key),
      message,
    });
  }
  const gone = new Set(written.map(({ key }) => key));
  return orphans.filter(({ key }) => gone.has(key));
}

/** The ledger's entries whose catalog, culture or key is in no file any more. What was not read is left alone. */
function deadRecords(root: string, { ledgerFile: { ledger }, catalogs, gone }: ProjectPlan): LedgerPlace[] {
  const dead: LedgerPlace[] = [];
  const collect = (catalog: string, culture: string, plan?: CulturePlan): void => {
    for (const keyId of keysIn(ledger.read(catalog), culture)) {
      if (!plan?.entries.has(keyId) && !plan?.stored.hasText(keyId)) dead.push({ catalog, culture, keyId });
    }
  };
  for (const id of gone) for (const culture of culturesIn(ledger.read(id))) collect(id, culture);
  for (const { catalog, cultures } of catalogs) {
    for (const culture of culturesIn(ledger.read(catalog.id))) {
      const plan = cultures.find((each) => each.culture === culture);
      const file = catalog.locate(culture);
      // A file that is there but was passed over still has its texts.
      const exists = catalog.cultures.has(culture) || (!catalog.paths.includes(file) && existsSync(join(root, file)));
      if (!exists) collect(catalog.id, culture);
      else if (plan) collect(catalog.id, culture, plan);
    }
  }
  return dead;
}

export function isOnList({ only }: PruneOptions, { id, rules }: Catalog, key: Key): boolean {
  if (!only) return true;
  const names = [keyName(key), keyName(baseKeyOf(key, rules))];
  return only.some((each) => each.catalog === id && names.includes(each.key));
}

/** Why a catalog is left alone: so much of a culture would go that `likelyCause` is the better explanation. */
export function refusalOf(
  catalog: Catalog,
  counts: readonly Losses[],
  likelyCause: string,
  { force, remove }: PruneOptions,
): Problem | undefined {
  const gutted = force ? [] : counts.filter(({ all, going }) => going.length * 2 > all);
  const [worst] = gutted.toSorted((a, b) => b.going.length - a.going.length);
  if (!worst || new Set(gutted.flatMap(({ going }) => going.map(keyId))).size < fewestToRefuse) return undefined;
  const { culture, all, going } = worst;
  const message =
    `${grouped(going.length)} of its ${grouped(all)} entries would go, which usually means that ${likelyCause}. ` +
    "Nothing of this catalog is pruned. If they are meant to go, add --force.";
  return {
    severity: remove ? "error" : "warning",
    code: "prune-refused",
    file: catalog.locate(culture),
    culture,
    message,
  };
}
