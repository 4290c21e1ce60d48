import { idOf } from "../catalog/byKey.ts";
import type { Change, Entry } from "../catalog/entry.ts";
import { hashText } from "../catalog/hashText.ts";
import type { Key } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import type { Ledger } from "../ledger/Ledger.ts";
import type { LedgerRecord } from "../ledger/record.ts";
import type { Move, PlannedEntry } from "../plan/entry.ts";
import type { CulturePlan } from "../plan/plan.ts";
import { newRecord } from "../plan/recordOf.ts";
import type { StoredCatalog, Write } from "../stores/store.ts";
import type { ProjectPlan } from "./planProject.ts";

export interface TextChange extends Pick<Change, "outdated" | "earlierSource"> {
  /** `undefined` removes the entry. */
  readonly text: string | undefined;
  readonly author: LedgerRecord["author"];
  readonly provider?: string;
  /** The record to store, in place of one for the present source. */
  readonly record?: LedgerRecord;
  /** The text comes from an orphan, which goes. */
  readonly move?: Move;
}

export interface NewText extends TextChange {
  readonly text: string;
}

export interface WrittenTexts {
  readonly written: ReadonlySet<PlannedEntry>;
  /** Entries that someone else changed meanwhile. Their text stays. */
  readonly overtaken: ReadonlySet<PlannedEntry>;
  readonly problems: readonly Problem[];
}

interface EntryWrite extends Write {
  /** Absent for a plural form that only goes along with a moved one. */
  readonly entry?: PlannedEntry;
  readonly record?: LedgerRecord;
  /** The orphan that it takes its text from. */
  readonly from?: { readonly move: Move; readonly orphan: Entry };
}

interface CultureWrites {
  readonly catalog: StoredCatalog;
  readonly plan: CulturePlan;
  readonly writes: readonly EntryWrite[];
}

// Enough to hide the disk's latency, and far below any limit on open files.
const mostWrites = 8;
// A write holds several copies of its file in memory, so fewer large files are written at once.
const mostEntriesInWrites = 40_000;

/** What puts an entry back as it is now, with its state. It is plain data. */
export function restorable({ current, record }: PlannedEntry): TextChange {
  const { text, outdated, earlierSource } = current ?? {};
  return { text, author: record?.author ?? "human", record, outdated, earlierSource };
}

export function movedText(move: Move): NewText {
  return { text: move.orphan.text, author: move.record.author, record: move.record, move };
}

/** Writes an entry's text under another key, with its notes and marks. */
export function copyOf(entry: Entry, key: Key, record: LedgerRecord | undefined): Omit<Write, "expected"> {
  const { text, comment, locked, keep, outdated, earlierSource } = entry;
  const author = entry.approved ? "human" : record?.author === "machine" ? "machine" : undefined;
  return { key, text, comment, locked, keep, outdated, earlierSource, author };
}

/**
 * Writes texts to their stores, and saves the ledger. The caller holds the project's lock.
 * The ledger is saved first, with each entry's old record beside its new one. Wherever a run is killed, one of the two
 * fits the text in the store, so a machine's text is never taken for a person's. The spare one is dropped at the end.
 */
export async function writeTexts(
  project: ProjectPlan,
  texts: ReadonlyMap<PlannedEntry, TextChange>,
): Promise<WrittenTexts> {
  const { catalogs, ledgerFile } = project;
  const { ledger } = ledgerFile;
  const result = { written: new Set<PlannedEntry>(), overtaken: new Set<PlannedEntry>(), problems: [] as Problem[] };
  const batches = catalogs
    .flatMap(({ catalog, cultures }) =>
      cultures.map((plan) => ({ catalog, plan, writes: writesOf(catalog, plan, texts) })),
    )
    .filter((batch) => batch.writes.length > 0);
  const withHistory = new Set<PlannedEntry>();
  const recordedBefore = new Set<PlannedEntry>();
  for (const { catalog, plan, writes } of batches) {
    const known = ledger.of(catalog.id);
    for (const { entry, record } of writes) {
      if (!entry || !record) continue;
      if (known.history(plan.culture, entry.id).length > 0) withHistory.add(entry);
      if (!known.add(plan.culture, entry.id, record)) recordedBefore.add(entry);
    }
  }
  const unsaved = await ledgerFile.trySave();
  if (unsaved) return { ...result, problems: [unsaved] };

  let isLedgerChanged = false;
  const moved: Moved[] = [];
  await writeSideBySide(batches, async ({ catalog, plan, writes }) => {
    const { culture } = plan;
    const order = plan.entries.keysInOrder();
    const { written, overtaken, problems, isUncertain } = await catalog.write(culture, writes, order);
    result.problems.push(...problems);
    if (isUncertain) return;
    for (const { entry } of overtaken as EntryWrite[]) if (entry) result.overtaken.add(entry);
    const isWritten = new Set(written);
    const known = ledger.of(catalog.id);
    for (const write of writes) {
      const { entry, record, from } = write;
      if (from && isWritten.has(write)) moved.push({ culture, ...from });
      if (!entry) continue;
      if (isWritten.has(write)) {
        result.written.add(entry);
        const earlier = from && ledger.read(from.move.catalog).history(culture, from.move.keyId);
        if (record && !earlier && !withHistory.has(entry)) continue;
        known.set(culture, entry.id, record ? [record] : [], earlier);
      } else if (record && !recordedBefore.has(entry)) known.discard(culture, entry.id, record);
      isLedgerChanged = true;
    }
  });
  result.problems.push(...(await removeMoved(project, moved, ledger)));
  const problem = isLedgerChanged && (await ledgerFile.trySave());
  if (problem) result.problems.push(problem);
  return result;
}

function writesOf(
  catalog: StoredCatalog,
  plan: CulturePlan,
  texts: ReadonlyMap<PlannedEntry, TextChange>,
): EntryWrite[] {
  const writes: EntryWrite[] = [];
  const renamed = new Set<Entry>();
  const moveOf = (move: Move, orphan: Entry, key: Key, expected: string | undefined): EntryWrite => {
    // Where one text follows to two keys, the first takes the entry itself and the second a copy.
    const isRename = move.catalog === catalog.id && !renamed.has(orphan) && renamed.add(orphan);
    const copy = copyOf(move.needsReview ? { ...orphan, outdated: true } : orphan, key, move.record);
    return { ...copy, expected, from: { move, orphan }, ...(isRename && { movedFrom: orphan }) };
  };
  for (const entry of plan.entries.among(texts)) {
    const next = texts.get(entry) as TextChange;
    const { text, author, provider, outdated, earlierSource, move } = next;
    const { key } = entry.source;
    const expected = entry.current?.text;
    const record = text ? (next.record ?? newRecord(entry, hashText(text), author, provider)) : undefined;
    if (!move) writes.push({ key, text, author, outdated, earlierSource, expected, entry, record });
    else {
      writes.push({ ...moveOf(move, move.orphan, key, expected), entry, record });
      for (const form of move.extraForms) writes.push(moveOf(move, form.orphan, form.key, undefined));
    }
  }
  return writes;
}

/** An orphan whose text is now under its new key. */
interface Moved {
  readonly culture: string;
  readonly move: Move;
  readonly orphan: Entry;
}

/** Removes the old entries, where the store has not done so in the same step, and their records. */
async function removeMoved({ catalogs }: ProjectPlan, moved: readonly Moved[], ledger: Ledger): Promise<Problem[]> {
  const byPlace = new Map<string, Set<Entry>>();
  for (const { culture, move, orphan } of moved.filter((each) => !each.move.keepsOrphan)) {
    const place = `${culture} ${move.catalog}`;
    byPlace.set(place, (byPlace.get(place) ?? new Set<Entry>()).add(orphan));
  }
  const problems: Problem[] = [];
  for (const { catalog, cultures } of catalogs) {
    for (const plan of cultures) {
      const orphans = [...(byPlace.get(`${plan.culture} ${catalog.id}`) ?? [])];
      if (orphans.length === 0) continue;
      const removals = orphans.map(({ key, text }) => ({ key, text: undefined, expected: text }));
      const order = plan.entries.keysInOrder();
      const { written, overtaken, problems: met } = await catalog.write(plan.culture, removals, order);
      problems.push(...met);
      // One that was renamed in place counts as overtaken.
      for (const { key } of [...written, ...overtaken])
        ledger.of(catalog.id).forget(plan.culture, idOf(key, catalog.rules));
    }
  }
  return problems;
}

/** Different places are written side by side. Cultures that share a file take turns. */
async function writeSideBySide(
  batches: readonly CultureWrites[],
  write: (batch: CultureWrites) => Promise<void>,
): Promise<void> {
  const places = new Map<string, CultureWrites[]>();
  for (const batch of batches) {
    const place = batch.catalog.locate(batch.plan.culture).toLowerCase();
    places.set(place, [...(places.get(place) ?? []), batch]);
  }
  const waiting = places.values();
  const work = async (): Promise<void> => {
    for (const turns of waiting) for (const batch of turns) await write(batch);
  };
  const largest = batches.reduce(
    (most, { plan, writes }) => Math.max(most, plan.stored.list.length + writes.length),
    1,
  );
  const workers = Math.min(mostWrites, Math.ceil(mostEntriesInWrites / largest));
  await Promise.all(Array.from({ length: workers }, work));
}
