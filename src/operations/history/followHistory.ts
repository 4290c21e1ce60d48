import { keyName } from "../../catalog/key.ts";
import { culturesOfKey, keyOfId, type Ledger, type LedgerChange, recordedCultures } from "../../ledger/Ledger.ts";
import { movedCatalogs } from "../../plan/follow/movedCatalogs.ts";
import { recogniseTexts, type UnrecordedText, unrecordedTexts } from "../../plan/follow/recogniseTexts.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { StoredCatalog } from "../../stores/store.ts";

/** A translation, or its state, that followed a rename or a move. */
export interface Followed {
  readonly file: string;
  readonly culture: string;
  /** Absent where a whole file moved. */
  readonly key?: string;
  /** The id of the catalog that it was in. */
  readonly fromCatalog: string;
  readonly fromKey?: string;
  /** The id of the catalog that it is in now. */
  readonly catalog: string;
}

/** Gives the ledger's part of each moved catalog to its new id. It changes the ledger in memory only. */
export function followMovedCatalogs(
  catalogs: readonly StoredCatalog[],
  gone: readonly string[],
  ledger: Ledger,
): Followed[] {
  const unknown = catalogs.filter(({ id }) => !ledger.knows(id));
  if (gone.length === 0 || unknown.length === 0) return [];
  return movedCatalogs(unknown, gone, ledger).flatMap(({ from, to }) => {
    ledger.move(from, to.id);
    const cultures = [...recordedCultures(ledger.read(to.id))].filter((culture) => to.cultures.has(culture));
    return cultures.map((culture) => ({ file: to.locate(culture), culture, fromCatalog: from, catalog: to.id }));
  });
}

/**
 * Looks for the origin of each text that the ledger does not know under its key: among the ledger's other keys, and
 * where its source has changed, in git. Returns what the ledger should learn.
 */
export async function traceUnrecordedTexts(
  root: string,
  plans: readonly CatalogPlan<StoredCatalog>[],
  gone: readonly string[],
  ledger: Ledger,
): Promise<{ readonly changes: readonly LedgerChange[]; readonly followed: readonly Followed[] }> {
  const texts = ledger.catalogs.size > 0 ? unrecordedTexts(plans, ledger) : [];
  const recognised = recogniseTexts(texts, plans, gone, ledger);
  const explained = new Set(recognised.map(({ text }) => text));
  const doubtful = texts.filter((text) => !explained.has(text) && text.catalog.parse && hadOtherSource(text, ledger));
  const witnessed = doubtful.length > 0 ? (await import("../git/askGit.ts")).askGit(root, doubtful) : [];
  const followed = recognised.map(({ text: { catalog, culture, entry }, from }) => ({
    file: catalog.locate(culture),
    culture,
    key: keyName(entry.source.key),
    fromCatalog: from.catalog,
    fromKey: keyName(keyOfId(from.keyId)),
    catalog: catalog.id,
  }));
  return { changes: [...recognised.flatMap(({ changes }) => changes), ...witnessed], followed };
}

/** Only then can a translator have seen another source. Without a record of its own, the other cultures' tell. */
function hadOtherSource({ catalog, culture, entry }: UnrecordedText, ledger: Ledger): boolean {
  const known = ledger.read(catalog.id);
  let history = known.history(culture, entry.id);
  if (history.length === 0 && !entry.form)
    history = culturesOfKey(known, entry.id).flatMap((each) => known.history(each, entry.id));
  return history.some(({ sourceHash }) => sourceHash !== entry.sourceHash);
}
