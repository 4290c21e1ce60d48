import type { Problem } from "../catalog/problem.ts";
import { hashText, type LedgerRecord } from "../ledger/Ledger.ts";
import { unsavedLedger } from "../ledger/LedgerFile.ts";
import type { CulturePlan, PlannedEntry } from "../plan/plan.ts";
import type { StoredCatalog, Write } from "../stores/store.ts";
import type { ProjectPlan } from "./planProject.ts";

export interface NewText {
  readonly text: string;
  readonly author: LedgerRecord["author"];
}

export interface WrittenTexts {
  readonly written: ReadonlySet<PlannedEntry>;
  /** Entries that someone else changed meanwhile. Their text stays. */
  readonly overtaken: ReadonlySet<PlannedEntry>;
  readonly problems: readonly Problem[];
}

interface EntryWrite extends Write {
  readonly entry: PlannedEntry;
  readonly record: LedgerRecord;
}

interface CultureWrites {
  readonly catalog: StoredCatalog;
  readonly plan: CulturePlan;
  readonly writes: readonly EntryWrite[];
}

// Enough to hide the disk's latency, and far below any limit on open files.
const parallelWrites = 8;

/**
 * Writes texts to their stores, and saves the ledger. The caller holds the project's lock.
 * The ledger is saved first, with each entry's old record beside its new one. Wherever a run is killed, one of the two
 * fits the text in the store, so a machine's text is never taken for a person's. The spare one is dropped at the end.
 */
export async function writeTexts(
  { catalogs, ledgerFile }: ProjectPlan,
  texts: ReadonlyMap<PlannedEntry, NewText>,
): Promise<WrittenTexts> {
  const result = { written: new Set<PlannedEntry>(), overtaken: new Set<PlannedEntry>(), problems: [] as Problem[] };
  const { ledger } = ledgerFile;
  const save = (): Promise<boolean> =>
    ledgerFile.save().then(
      () => true,
      (error: unknown) => {
        result.problems.push(unsavedLedger(error));
        return false;
      },
    );

  const batches = catalogs
    .flatMap(({ catalog, cultures }) => cultures.map((plan) => ({ catalog, plan, writes: writesOf(plan, texts) })))
    .filter((batch) => batch.writes.length > 0);
  for (const { catalog, plan, writes } of batches) {
    for (const { entry, record } of writes) ledger.of(catalog.id).add(plan.culture, entry.id, record);
  }
  if (!(await save())) return result;

  let hasSpareRecords = false;
  await writeSideBySide(batches, async ({ catalog, plan, writes }) => {
    const order = [...plan.entries.values()].map((entry) => entry.source.key);
    const { written, overtaken, problems, isUncertain } = await catalog.write(plan.culture, writes, order);
    result.problems.push(...problems);
    if (isUncertain) return;
    for (const write of written) result.written.add((write as EntryWrite).entry);
    for (const write of overtaken) result.overtaken.add((write as EntryWrite).entry);
    for (const { entry, record } of writes) {
      const isWritten = result.written.has(entry);
      if (isWritten && !entry.record) continue;
      const kept = isWritten ? record : entry.record;
      ledger.of(catalog.id).set(plan.culture, entry.id, kept ? [kept] : []);
      hasSpareRecords = true;
    }
  });
  if (hasSpareRecords) await save();
  return result;
}

function writesOf(plan: CulturePlan, texts: ReadonlyMap<PlannedEntry, NewText>): EntryWrite[] {
  const writes: EntryWrite[] = [];
  for (const entry of plan.entries.values()) {
    const next = texts.get(entry);
    if (!next) continue;
    const record = { author: next.author, sourceHash: entry.sourceHash, textHash: hashText(next.text) };
    writes.push({ key: entry.source.key, ...next, expected: entry.current?.text, entry, record });
  }
  return writes;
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
  await Promise.all(Array.from({ length: parallelWrites }, work));
}
