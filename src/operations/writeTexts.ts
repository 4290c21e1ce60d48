import type { Problem } from "../catalog/problem.ts";
import { hashText, type LedgerRecord } from "../ledger/Ledger.ts";
import { unsavedLedger } from "../ledger/LedgerFile.ts";
import type { CulturePlan, Slot } from "../plan/plan.ts";
import type { StoredCatalog, Write } from "../stores/store.ts";
import type { ProjectPlan } from "./planProject.ts";

export interface NewText {
  readonly text: string;
  readonly author: LedgerRecord["author"];
}

export interface WrittenTexts {
  readonly written: ReadonlySet<Slot>;
  /** Slots that someone else changed meanwhile. Their text stays. */
  readonly overtaken: ReadonlySet<Slot>;
  readonly problems: readonly Problem[];
}

interface SlotWrite extends Write {
  readonly slot: Slot;
  readonly record: LedgerRecord;
}

interface Batch {
  readonly catalog: StoredCatalog;
  readonly plan: CulturePlan;
  readonly writes: readonly SlotWrite[];
}

// Enough to hide the disk's latency, and far below any limit on open files.
const writers = 8;

/**
 * Writes texts to their stores, and saves the ledger. The caller holds the project's lock.
 * The ledger goes first, with each entry's old record beside its new one. Wherever a run is killed, one of the two
 * fits the text in the store, so a machine's text is never taken for a person's.
 */
export async function writeTexts(
  { catalogs, ledgerFile }: ProjectPlan,
  texts: ReadonlyMap<Slot, NewText>,
): Promise<WrittenTexts> {
  const result = { written: new Set<Slot>(), overtaken: new Set<Slot>(), problems: [] as Problem[] };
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
    for (const { slot, record } of writes) ledger.of(catalog.id).add(plan.culture, slot.wanted.id, record);
  }
  if (!(await save())) return result;

  let hasDeadRecords = false;
  await eachBatch(batches, async ({ catalog, plan, writes }) => {
    const order = [...plan.slots.values()].map((slot) => slot.wanted.source.key);
    const { written, overtaken, problems, isUncertain } = await catalog.write(plan.culture, writes, order);
    result.problems.push(...problems);
    if (isUncertain) return;
    for (const write of written) result.written.add((write as SlotWrite).slot);
    for (const write of overtaken) result.overtaken.add((write as SlotWrite).slot);
    for (const { slot, record } of writes) {
      const isWritten = result.written.has(slot);
      if (isWritten && !slot.record) continue;
      const kept = isWritten ? record : slot.record;
      ledger.of(catalog.id).set(plan.culture, slot.wanted.id, kept ? [kept] : []);
      hasDeadRecords = true;
    }
  });
  if (hasDeadRecords) await save();
  return result;
}

function writesOf(plan: CulturePlan, texts: ReadonlyMap<Slot, NewText>): SlotWrite[] {
  const writes: SlotWrite[] = [];
  for (const slot of plan.slots.values()) {
    const next = texts.get(slot);
    if (!next) continue;
    const record = { author: next.author, sourceHash: slot.wanted.sourceHash, textHash: hashText(next.text) };
    writes.push({ key: slot.wanted.source.key, ...next, expected: slot.current?.text, slot, record });
  }
  return writes;
}

/** Different places are written side by side. Cultures that share a file take turns. */
async function eachBatch(batches: readonly Batch[], write: (batch: Batch) => Promise<void>): Promise<void> {
  const places = new Map<string, Batch[]>();
  for (const batch of batches) {
    const place = batch.catalog.locate(batch.plan.culture).toLowerCase();
    places.set(place, [...(places.get(place) ?? []), batch]);
  }
  const waiting = places.values();
  const work = async (): Promise<void> => {
    for (const turns of waiting) for (const batch of turns) await write(batch);
  };
  await Promise.all(Array.from({ length: writers }, work));
}
