import { keysIn, type LedgerChange, type ReadonlyLedger } from "../../ledger/Ledger.ts";
import { isSameRecord, type LedgerRecord } from "../../ledger/record.ts";
import type { PlannedEntry } from "../entry.ts";
import type { CatalogPlan, CulturePlan } from "../plan.ts";

/** An entry whose text the ledger does not know under its key. */
export interface UnrecordedText<Plan extends CatalogPlan = CatalogPlan> {
  readonly catalog: Plan["catalog"];
  readonly culture: string;
  readonly entry: PlannedEntry & { readonly record: LedgerRecord };
}

/** A record whose text is no longer where the ledger has it. */
interface LeftRecord {
  readonly catalog: string;
  readonly keyId: string;
  readonly record: LedgerRecord;
  /** The source that its key had at the last run. */
  readonly lastSourceHash: string | undefined;
  /** Its entry still had this text at the last run. */
  readonly isRecent: boolean;
  /** Neither the source nor the culture has its key any more. */
  readonly isKeyGone: boolean;
  readonly isCatalogGone: boolean;
}

export interface Recognised<Plan extends CatalogPlan> {
  readonly text: UnrecordedText<Plan>;
  readonly from: Pick<LeftRecord, "catalog" | "keyId">;
  /** They give the entry the history of its old key. */
  readonly changes: readonly LedgerChange[];
}

export function unrecordedTexts<Plan extends CatalogPlan>(
  plans: readonly Plan[],
  ledger: ReadonlyLedger,
): UnrecordedText<Plan>[] {
  const texts: UnrecordedText<Plan>[] = [];
  for (const { catalog, cultures } of plans) {
    const known = ledger.read(catalog.id);
    for (const { culture, entries } of cultures) {
      for (const entry of entries.where(({ isUnrecorded }) => isUnrecorded === true) as UnrecordedText["entry"][]) {
        // A plan may be older than the ledger, which has recorded the text since.
        if (!isSameRecord(known.get(culture, entry.id)[0], entry.record)) texts.push({ catalog, culture, entry });
      }
    }
  }
  return texts;
}

/**
 * Finds the texts that came from another key or catalog, as when a key was renamed in every file.
 * `gone` are the ids of the ledger's catalogs whose files no longer exist.
 */
export function recogniseTexts<Plan extends CatalogPlan>(
  texts: readonly UnrecordedText<Plan>[],
  plans: readonly Plan[],
  gone: readonly string[],
  ledger: ReadonlyLedger,
): Recognised<Plan>[] {
  const byCulture = new Map<string, Map<string, LeftRecord[]>>();
  const recognised: Recognised<Plan>[] = [];
  for (const text of texts) {
    const { catalog, culture, entry } = text;
    const left = byCulture.get(culture) ?? leftRecords(culture, plans, gone, ledger);
    byCulture.set(culture, left);
    let from: LeftRecord | undefined;
    for (const each of left.get(entry.record.textHash) ?? []) {
      if (evidence(each, text) > (from ? evidence(from, text) : 0)) from = each;
    }
    if (!from) continue;
    const earlier = from.isKeyGone ? ledger.read(from.catalog).history(culture, from.keyId) : undefined;
    const changes: LedgerChange[] = [
      { catalog: catalog.id, culture, keyId: entry.id, records: [from.record], earlier },
    ];
    if (from.isKeyGone) changes.push({ catalog: from.catalog, culture, keyId: from.keyId, isForgotten: true });
    recognised.push({ text, from, changes });
  }
  return recognised;
}

/** How well a record with the same text explains an entry. 0 where the likeness may be chance. */
function evidence(left: LeftRecord, text: UnrecordedText): number {
  const { catalog, keyId, record, lastSourceHash, isRecent, isKeyGone, isCatalogGone } = left;
  const { id, sourceHash, current } = text.entry;
  const isSameSource = record.sourceHash === sourceHash || lastSourceHash === sourceHash;
  const isSameKey = keyId === id && isKeyGone;
  // In another catalog, a person may have written the same word by chance, but hardly the same sentence.
  const isSentence = (current?.text.split(" ").length ?? 0) > 3;
  const isNoChance = catalog === text.catalog.id || isCatalogGone || isSentence;
  // A key was renamed and its source edited in one step. A person who renames a text of theirs has seen the new source.
  const isEditedRename = isRecent && isKeyGone && isNoChance && record.author === "machine" && !current?.outdated;
  if (!isSameSource && !(isSameKey && (isRecent || isCatalogGone)) && !isEditedRename) return 0;
  // Where records are equally good, the text stays a person's.
  return 1 + (isSameSource ? 8 : 0) + (isSameKey ? 4 : 0) + (isRecent ? 2 : 0) + (record.author === "human" ? 1 : 0);
}

/** By the hash of their text. */
function leftRecords(
  culture: string,
  plans: readonly CatalogPlan[],
  gone: readonly string[],
  ledger: ReadonlyLedger,
): Map<string, LeftRecord[]> {
  const left = new Map<string, LeftRecord[]>();
  const collect = (catalog: string, plan?: CulturePlan): void => {
    const known = ledger.read(catalog);
    for (const keyId of keysIn(known, culture)) {
      const presentCount = known.get(culture, keyId).length;
      const history = known.history(culture, keyId);
      // Nearly every key ends here, with no need to unpack its entry.
      if (history.length === 1 && plan && hasPlannedText(plan, keyId, history[0] as LedgerRecord)) continue;
      const entry = plan?.entries.get(keyId);
      const [last] = history;
      const lastSourceHash = last?.laterSourceHash ?? last?.sourceHash;
      const isKeyGone = !entry && !plan?.stored.hasText(keyId);
      for (const [index, record] of history.entries()) {
        const isRecent = index < presentCount;
        // A key that still has this source has not handed its earlier texts on.
        if (record.sourceHash === entry?.sourceHash && !isRecent) continue;
        if (record.textHash === entry?.record?.textHash) continue;
        const found = { catalog, keyId, record, lastSourceHash, isRecent, isKeyGone, isCatalogGone: !plan };
        if (!left.get(record.textHash)?.push(found)) left.set(record.textHash, [found]);
      }
    }
  };
  for (const { catalog, cultures } of plans) {
    const plan = cultures.find((each) => each.culture === culture);
    if (plan) collect(catalog.id, plan);
  }
  for (const id of gone) collect(id);
  return left;
}

function hasPlannedText({ entries, stored }: CulturePlan, keyId: string, { textHash }: LedgerRecord): boolean {
  return entries.has(keyId) && stored.hasText(keyId) && stored.list.hashAt(stored.positionOf(keyId)) === textHash;
}
