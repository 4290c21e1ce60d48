import { SettingsError } from "../../../config/SettingsError.ts";
import { idOf } from "../../catalog/byKey.ts";
import { sourceOf } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { hashText } from "../../catalog/hashText.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { culturesIn, keyOfId, keysIn } from "../../ledger/Ledger.ts";
import type { StoredCatalog, Write } from "../../stores/store.ts";
import { withPlace } from "../../wording/placeOf.ts";
import { type ProjectPlan, planProject, settleLedger } from "../planProject.ts";
import { type Project, reloadCatalog } from "../project.ts";
import { keyPlaces, type Place } from "../scan/keyPlaces.ts";
import { type OnWait, underLock } from "../underLock.ts";
import { copyOf } from "../writeTexts.ts";
import { type ChangedEntry, describeEntry, recordOfEntry } from "./changedEntry.ts";
import { MentionFinder, referencesIn } from "./findMentions.ts";
import { KeyNames, storedEntries } from "./KeyNames.ts";
import { KeyRename } from "./KeyRename.ts";
import { chooseCatalogs, inSeveralCatalogs, unknownName } from "./select.ts";

export interface RenameOptions {
  /** A key as reports print it: that of a text, a plural, or a parent of keys. */
  readonly from: string;
  readonly to: string;
  /** A catalog's id, or one of its files. */
  readonly catalog?: string;
  readonly dryRun?: boolean;
  readonly onWait?: OnWait;
}

export interface RenameReport {
  readonly dryRun: boolean;
  /** The entries that were renamed, or would be. None where an earlier run has done it all. */
  readonly renamed: readonly (ChangedEntry & { readonly newKey: string })[];
  /** The places in the code and in other texts that still use the old key. */
  readonly uses: readonly Place[];
  readonly problems: readonly Problem[];
}

interface CultureMoves {
  readonly culture: string;
  readonly entries: readonly Entry[];
  readonly moves: readonly { readonly entry: Entry; readonly key: Key }[];
}

interface Renaming {
  readonly plan: ProjectPlan;
  readonly catalog: StoredCatalog;
  readonly keys: KeyRename;
  /** The source's first. */
  readonly cultures: readonly CultureMoves[];
}

/** Renames a key in the source and in every culture. Throws `SettingsError`, having changed nothing. */
export async function rename(project: Project, options: RenameOptions): Promise<RenameReport> {
  const { from, to, dryRun = false } = options;
  if (to.trim() === "" || to === from)
    throw new SettingsError("The new key must not be empty, or the same as the old one.");
  const listed = prepare(await planProject(project), options);
  const uses = await usesOf(project, listed);
  if (dryRun) return { dryRun, renamed: describe(listed), uses, problems: listed.plan.problems };
  return underLock(project.root, options.onWait, async () => {
    const renaming = prepare(await planProject(project), options);
    const { renamed, problems } = await carryOut(project, renaming);
    return { dryRun, renamed, uses, problems: [...renaming.plan.problems, ...problems] };
  });
}

function prepare(plan: ProjectPlan, options: RenameOptions): Renaming {
  const { from } = options;
  const all = chooseCatalogs(plan, options.catalog).map((catalog): Renaming => {
    const keys = new KeyRename(catalog, from, options.to);
    const cultures = storedEntries(catalog).map(([culture, entries]) => {
      const moves = entries.flatMap((entry) => {
        const key = keys.newKey(entry.key, culture);
        return key ? { entry, key } : [];
      });
      return { culture, entries, moves };
    });
    return { plan, catalog, keys, cultures };
  });
  const hits = all.filter(({ cultures }) => cultures.some(({ moves }) => moves.length > 0));
  if (hits.length > 1)
    throw inSeveralCatalogs(
      from,
      hits.map(({ catalog }) => catalog),
    );
  // With only the new key there, an earlier run has written every file, and may have been killed before the ledger.
  const renaming =
    hits[0] ??
    all.find(({ keys, cultures }) => cultures.some(({ entries }) => entries.some(({ key }) => keys.isTaken(key))));
  const unreadable = plan.problems.find(
    ({ severity, file = "" }) => severity === "error" && (renaming?.catalog.paths.includes(file) ?? true),
  );
  if (unreadable) throw new SettingsError(`Nothing was renamed. ${withPlace(unreadable)}`);
  if (!renaming)
    throw unknownName(
      "key",
      from,
      all.flatMap(({ catalog }) => [...new KeyNames(catalog).all()]),
    );
  if (hits.length > 0) refuseUnsafe(renaming, options);
  return renaming;
}

function refuseUnsafe({ plan, catalog, keys, cultures }: Renaming, { from, to }: RenameOptions): void {
  const known = plan.ledgerFile.ledger.read(catalog.id);
  const idIn = (key: Key): string => idOf(key, catalog.rules);
  const moving = cultures.flatMap(({ moves }) => moves);
  if (moving.some(({ entry }) => typeof keys.oldPart(entry.key)?.at(-1) === "number")) {
    throw new SettingsError(`${JSON.stringify(from)} is a place in a list, which cannot be renamed.`);
  }
  const oldIds = new Map(moving.map(({ entry, key }) => [idIn(key), idIn(entry.key)]));
  const targets = cultures.filter(({ culture }) => culture !== catalog.sourceCulture);
  const isInSource = sourceOf(catalog).some(({ key }) => keys.oldPart(key));
  // A database adds the new row before it drops the old one. The ledger had the new key first, and no target has it yet.
  const wasKilledInSource =
    [...oldIds.keys()].some((id) => targets.some(({ culture }) => known.get(culture, id).length > 0)) &&
    targets.every(({ entries }) => !entries.some(({ key }) => keys.isTaken(key)));

  for (const { culture, entries, moves } of cultures) {
    const texts = new Map(moves.map(({ entry, key }) => [idIn(key), entry.text]));
    const isSource = culture === catalog.sourceCulture;
    const isInTheWay = ({ key, text }: Entry): boolean => {
      if (!keys.isTaken(key) || (text === "" && !isSource)) return false;
      if (texts.has(idIn(key))) return texts.get(idIn(key)) !== text || (isSource && !wasKilledInSource);
      if (!isInSource) return false;
      // Somebody has renamed it in this culture by hand.
      return !known.history(culture, oldIds.get(idIn(key)) ?? "").some(({ textHash }) => textHash === hashText(text));
    };
    const taken = entries.find(isInTheWay);
    if (!taken) continue;
    const message = `${JSON.stringify(to)} exists already, so nothing was renamed. Choose another key, or remove that one.`;
    throw new SettingsError(
      withPlace({ severity: "error", code: "exists", file: catalog.locate(culture), line: taken.line, message }),
    );
  }
}

/**
 * The ledger learns the new key first and forgets the old one last, so every text has its record wherever the run is
 * killed. The source is written before the other cultures, whose texts a fill would then make follow it.
 */
async function carryOut(project: Project, renaming: Renaming): Promise<Pick<RenameReport, "renamed" | "problems">> {
  const { plan, catalog, keys, cultures } = renaming;
  const { ledgerFile } = plan;
  const idIn = (key: Key): string => idOf(key, catalog.rules);
  const described = describe(renaming);
  const keepsLedger = ledgerFile.exists;
  settleLedger(plan);
  const known = ledgerFile.ledger.of(catalog.id);
  for (const { culture, moves } of cultures) {
    for (const { entry, key } of moves) {
      const oldId = idIn(entry.key);
      known.set(culture, idIn(key), known.get(culture, oldId), known.history(culture, oldId));
    }
  }
  const problems: Problem[] = [];
  const unsaved = keepsLedger && (await ledgerFile.trySave());
  if (unsaved) return { renamed: [], problems: [unsaved] };

  const done = new Set<string>();
  for (const each of cultures.filter(({ moves }) => moves.length > 0)) {
    if (done.has(each.culture)) continue;
    const failures = await moveEntries(renaming, each);
    problems.push(...failures);
    if (each.culture !== catalog.sourceCulture) continue;
    if (failures.length > 0) break;
    // In a file with all cultures, the source's write may have renamed them all.
    for (const [culture, entries] of storedEntries((await reloadCatalog(project, catalog)) ?? catalog)) {
      const isShared = catalog.locate(culture) === catalog.locate(catalog.sourceCulture);
      if (isShared && !entries.some(({ key }) => keys.newKey(key, culture))) done.add(culture);
    }
  }

  // What counts is what the store holds now.
  const after = new Map(storedEntries((await reloadCatalog(project, catalog)) ?? catalog));
  const namesIn = new Map(
    [...after].map(([culture, entries]) => [
      culture,
      new Set(entries.filter(({ text }) => text !== "").map(({ key }) => keyName(key))),
    ]),
  );
  const renamed = described.filter(({ file, culture, key, newKey, text }) => {
    const isDone = !namesIn.get(culture)?.has(key) && (text === "" || namesIn.get(culture)?.has(newKey));
    if (!isDone)
      problems.push({ severity: "error", code: "unwritten", file, culture, key, message: "It was not renamed." });
    return isDone;
  });
  const sourceIds = new Set(after.get(catalog.sourceCulture)?.map(({ key }) => idIn(key)));
  const oldIds = new Set(cultures.flatMap(({ moves }) => moves.map(({ entry }) => idIn(entry.key))));
  for (const culture of culturesIn(known)) {
    const held = new Set(after.get(culture)?.map(({ key }) => idIn(key)));
    for (const id of keysIn(known, culture)) {
      if (!held.has(id) && !sourceIds.has(id) && (oldIds.has(id) || keys.oldPart(keyOfId(id))))
        known.forget(culture, id);
    }
  }
  const problem = keepsLedger && (await ledgerFile.trySave());
  return { renamed, problems: problem ? [...problems, problem] : problems };
}

async function moveEntries(
  { plan, catalog, keys }: Renaming,
  { culture, entries, moves }: CultureMoves,
): Promise<Problem[]> {
  const idIn = (key: Key): string => idOf(key, catalog.rules);
  const held = new Map(entries.map(({ key, text }) => [idIn(key), text]));
  const newKeys = new Map(moves.map(({ entry, key }) => [entry, key]));
  const order = entries.map((entry) => newKeys.get(entry) ?? entry.key);
  const writes = moves.map(({ entry, key }): Write => {
    const text = culture === catalog.sourceCulture ? keys.newSourceText(entry.key, entry.text) : entry.text;
    const expected = idIn(key) === idIn(entry.key) ? undefined : held.get(idIn(key));
    return { ...copyOf(entry, key, recordOfEntry(plan, catalog, culture, entry)), text, expected, movedFrom: entry };
  });
  const added = await catalog.write(culture, writes, order);
  // Where keys differ only in letter case and the runtime ignores that, the old key is the new one.
  const removals = added.written.flatMap(({ key, movedFrom: old }) =>
    old && idIn(old.key) !== idIn(key) ? { key: old.key, text: undefined, expected: old.text } : [],
  );
  const removed = removals.length > 0 ? await catalog.write(culture, removals, order) : undefined;
  return [...added.problems, ...(removed?.problems ?? [])];
}

function describe({ plan, catalog, cultures }: Renaming): RenameReport["renamed"] {
  return cultures.flatMap(({ culture, moves }) =>
    moves.map(({ entry, key }) => ({ ...describeEntry(plan, catalog, culture, entry), newKey: keyName(key) })),
  );
}

/** The places in the code that use the old key, and the texts that embed it. */
async function usesOf(project: Project, { plan, catalog, cultures }: Renaming): Promise<Place[]> {
  const placesOf = await keyPlaces(project, plan);
  const keys = cultures.flatMap(({ moves }) => moves.map(({ entry }) => entry.key));
  const places = keys.flatMap((key) => placesOf(catalog.id, key));
  const names = new KeyNames(catalog);
  const finder = new MentionFinder();
  for (const key of keys) finder.add(keyName(names.baseOf(key)));
  for (const { culture, entries } of cultures) {
    for (const { text, line } of entries) {
      if (line !== undefined && finder.find(referencesIn(text)).size > 0)
        places.push({ file: catalog.locate(culture), line });
    }
  }
  return [...new Map(places.map((place) => [`${place.line} ${place.file}`, place])).values()];
}
