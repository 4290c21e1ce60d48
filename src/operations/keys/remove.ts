import type { SettingsError } from "../../../config/SettingsError.ts";
import { idOf } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { baseKeyOf } from "../../catalog/plural.ts";
import type { Problem } from "../../catalog/problem.ts";
import { culturesIn, keyOfId, keysIn } from "../../ledger/Ledger.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import { type Project, reloadCatalog } from "../project.ts";
import { type OnWait, underLock } from "../underLock.ts";
import { type ChangedEntry, describeEntry } from "./changedEntry.ts";
import { KeyNames, storedEntries } from "./KeyNames.ts";
import { chooseCatalogs, inSeveralCatalogs, namesMatching, unknownName } from "./select.ts";

export interface RemoveOptions {
  /** Keys as reports print them. A plural goes by its base key. */
  readonly keys: readonly string[];
  /** `*` stands for any characters. Not by default, since `Name *` is a key too, and once gone would match others. */
  readonly wildcards?: boolean;
  /** A catalog's id, or one of its files. */
  readonly catalog?: string;
  readonly dryRun?: boolean;
  readonly onWait?: OnWait;
}

export interface RemoveReport {
  readonly dryRun: boolean;
  /** The entries that were removed, or would be. */
  readonly removed: readonly ChangedEntry[];
  readonly problems: readonly Problem[];
}

/** The keys to remove, by catalog. */
export type Removals = ReadonlyMap<StoredCatalog, (key: Key) => boolean>;

/** Removes keys from the source and from every culture. Throws `SettingsError`, having changed nothing. */
export async function remove(project: Project, options: RemoveOptions): Promise<RemoveReport> {
  const run = async (dryRun: boolean): Promise<RemoveReport> => {
    const plan = await planProject(project);
    const { removals, problems } = namedKeys(plan, options);
    const report = await removeKeys(project, plan, removals, dryRun);
    return { ...report, problems: [...problems, ...report.problems] };
  };
  const listed = await run(true);
  return options.dryRun ? listed : underLock(project.root, options.onWait, () => run(false));
}

function namedKeys(plan: ProjectPlan, options: RemoveOptions): { removals: Removals; problems: Problem[] } {
  const catalogs = chooseCatalogs(plan, options.catalog).map((catalog) => {
    const names = new KeyNames(catalog);
    return { catalog, names, known: names.all(), chosen: new Set<string>() };
  });
  const matching = (pattern: string, names: ReadonlySet<string>): string[] =>
    options.wildcards ? namesMatching(pattern, names) : [pattern].filter((name) => names.has(name));
  const unknown: string[] = [];
  for (const pattern of options.keys) {
    const hits = catalogs.filter(({ known }) => matching(pattern, known).length > 0);
    if (hits.length > 1)
      throw inSeveralCatalogs(
        pattern,
        hits.map(({ catalog }) => catalog),
      );
    const [hit] = hits;
    if (hit) for (const name of matching(pattern, hit.known)) hit.chosen.add(name);
    else unknown.push(pattern);
  }

  // A run that was killed may have removed a key from every file, but not yet from the ledger.
  const problems: Problem[] = [];
  const noSuchKey = (key: string): SettingsError =>
    unknownName(
      "key",
      key,
      catalogs.flatMap(({ known }) => [...known]),
    );
  for (const pattern of unknown) {
    const hits = catalogs.flatMap(({ catalog, chosen }) =>
      matching(pattern, namesInLedger(plan, catalog)).map((name) => chosen.add(name)),
    );
    if (hits.length === 0) problems.push({ severity: "warning", code: "no-key", message: noSuchKey(pattern).message });
  }
  const found = catalogs.filter(({ chosen }) => chosen.size > 0);
  // The key may be in a file that cannot be read, which the report names.
  if (found.length === 0 && !plan.problems.some(({ severity }) => severity === "error"))
    throw noSuchKey(unknown[0] ?? "");
  const removals = new Map(
    found.map(({ catalog, names, known, chosen }) => {
      const folded = new Set([...chosen].map((name) => names.fold(name)));
      const isChosen = (key: Key): boolean => {
        const own = known.has(keyName(key)) ? names.of(key) : namesOfGoneKey(catalog, key);
        return own.some((name) => folded.has(names.fold(name)));
      };
      return [catalog, isChosen];
    }),
  );
  return { removals, problems };
}

function namesInLedger({ ledgerFile }: ProjectPlan, catalog: StoredCatalog): Set<string> {
  const known = ledgerFile.ledger.read(catalog.id);
  const held = new Set(
    storedEntries(catalog).flatMap(([, entries]) => entries.map(({ key }) => idOf(key, catalog.rules))),
  );
  const ids = [...culturesIn(known)].flatMap((culture) => [...keysIn(known, culture)]).filter((id) => !held.has(id));
  return new Set(ids.flatMap((id) => namesOfGoneKey(catalog, keyOfId(id))));
}

function namesOfGoneKey({ rules }: StoredCatalog, key: Key): string[] {
  return [keyName(key), keyName(baseKeyOf(key, rules))];
}

/**
 * Removes entries and their records. Unless it is a dry run, the caller made the plan under the lock.
 * The source goes first, so that a fill after a killed run does not translate the keys again. The ledger goes last.
 */
export async function removeKeys(
  project: Project,
  plan: ProjectPlan,
  removals: Removals,
  dryRun: boolean,
): Promise<RemoveReport> {
  const { ledger } = plan.ledgerFile;
  const removed: ChangedEntry[] = [];
  const problems: Problem[] = [];
  let isLedgerChanged = false;
  for (const [catalog, isChosen] of removals) {
    const idsOf = (entries: readonly Pick<Entry, "key">[]): Set<string> =>
      new Set(entries.map(({ key }) => idOf(key, catalog.rules)));
    const cultures = storedEntries(catalog).map(([culture, all]) => ({
      culture,
      all,
      going: all.filter(({ key }) => isChosen(key)),
    }));
    if (!dryRun) problems.push(...(await writeRemovals(catalog, cultures)));

    // What counts is what the store holds now: in a file with all cultures, one write can remove them all.
    const after = dryRun ? undefined : await reloadCatalog(project, catalog);
    const left = new Map(
      (after ? storedEntries(after) : []).map(([culture, entries]) => [
        culture,
        idsOf(entries.filter(({ text }) => text !== "")),
      ]),
    );
    for (const { culture, going } of cultures) {
      for (const entry of going) {
        const described = describeEntry(plan, catalog, culture, entry);
        if (!left.get(culture)?.has(idOf(entry.key, catalog.rules))) removed.push(described);
        else
          problems.push({
            severity: "error",
            code: "unwritten",
            file: described.file,
            culture,
            key: described.key,
            message: "It was not removed.",
          });
      }
    }
    if (dryRun) continue;
    const chosenIds = idsOf(cultures.flatMap(({ going }) => going));
    const known = ledger.of(catalog.id);
    for (const culture of culturesIn(known)) {
      if (catalog.cultures.get(culture) === "unusable" || after?.cultures.get(culture) === "unusable") continue;
      for (const id of keysIn(known, culture)) {
        if (left.get(culture)?.has(id) || !(chosenIds.has(id) || isChosen(keyOfId(id)))) continue;
        known.forget(culture, id);
        isLedgerChanged = true;
      }
    }
  }
  const unsaved = isLedgerChanged && (await plan.ledgerFile.trySave());
  return { dryRun, removed, problems: [...plan.problems, ...problems, ...(unsaved ? [unsaved] : [])] };
}

async function writeRemovals(
  catalog: StoredCatalog,
  cultures: readonly { readonly culture: string; readonly all: readonly Entry[]; readonly going: readonly Entry[] }[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { culture, all, going } of cultures) {
    if (going.length === 0) continue;
    const writes = going.map(({ key, text }) => ({ key, text: undefined, expected: text }));
    const order = all.map(({ key }) => key);
    const result = await catalog.write(culture, writes, order);
    problems.push(...result.problems);
    // The key would be back in every culture at the next fill, with a machine's text in place of a person's.
    if (culture === catalog.sourceCulture && result.problems.length + result.overtaken.length > 0) break;
  }
  return problems;
}
