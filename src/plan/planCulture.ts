import { isPseudoCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import { isSameRecord, type LedgerRecord } from "../ledger/record.ts";
import type { MessageRules } from "../messages/message.ts";
import type { Examined, Examiner } from "./Examiner.ts";
import type { Move, PlannedEntry, RequiredText, Standing } from "./entry.ts";
import { isPseudoText, looksLikePseudoText } from "./isPseudoText.ts";
import { PlannedEntries, type Slot } from "./PlannedEntries.ts";
import type { CulturePlan } from "./plan.ts";
import type { RequiredTexts } from "./RequiredTexts.ts";
import { fittingRecord, newRecord, upToDate } from "./recordOf.ts";
import type { StoredEntries } from "./StoredEntries.ts";

interface CultureOptions {
  readonly examiner: Examiner;
  /** By the new key. */
  readonly moves?: ReadonlyMap<string, Move>;
  readonly redo?: (culture: string, entry: PlannedEntry) => boolean;
}

const missing = { state: "missing", isDue: true } as const;

/** The states of a culture's entries, before any falling back. */
export function planCulture(
  texts: RequiredTexts,
  stored: StoredEntries,
  ledger: CatalogLedger,
  rules: MessageRules,
  { examiner, moves, redo }: CultureOptions,
): CulturePlan {
  const culture = rules.targetCulture;
  const isRead = !isPseudoCulture(culture);
  const { list } = stored;
  const required = texts.in(culture, stored);
  const standings: Standing[] = [];

  const slots = required.texts.map((text, index): Slot => {
    const { id, source, sourceHash } = text;
    const position = stored.positionOf(id);
    const marked = position < 0 ? undefined : list.markedAt(position);
    if (position < 0 || !list.hasTextAt(position)) {
      if (position < 0 ? source.optional : marked?.locked) return undefined;
      const move = moves?.get(id);
      return move ? { ...text, ...missing, current: stored.get(id), move } : missing;
    }
    const textHash = list.hashAt(position);
    const examined =
      source.hasOwnShape || marked?.hasOwnShape
        ? { looksLikePseudo: looksLikePseudoText(list.textAt(position), source.text) }
        : examiner.examine(text, required.checkHashes[index] as string, list, position, textHash);
    const present = ledger.get(culture, id);
    const known =
      fittingRecord(present, sourceHash, textHash) ?? fittingRecord(ledger.history(culture, id), sourceHash, textHash);
    const found = standingOf(text, { textHash, marked, examined }, known, present, isRead);
    const needsOwnObject = found.fault !== undefined || found.record.sourceHash !== sourceHash;
    return needsOwnObject ? { ...text, ...found, current: list.at(position) } : shared(found, standings);
  });

  let entries = new PlannedEntries(required, stored, slots);
  if (redo) {
    const redone = entries.where(({ state }) => state === "machine").filter((entry) => redo(culture, entry));
    entries = entries.with(redone.map((entry) => ({ ...entry, isDue: true })));
  }
  const orphans = orphansOf(texts, stored, entries, (id) => ledger.get(culture, id).length > 0);
  return { culture, rules, entries, stored, orphans, textless: texts.textless(stored) };
}

function orphansOf(
  texts: RequiredTexts,
  stored: StoredEntries,
  entries: PlannedEntries,
  hasRecord: (id: string) => boolean,
): Entry[] {
  const orphans: Entry[] = [];
  for (const id of stored.idsBeyondSource().filter((each) => !entries.has(each))) {
    const entry = stored.get(id) as Entry;
    // An entry with a record was once in the source. One without a record was added by a translator, and stays.
    if (texts.isOrphan(id, entry) && (!texts.extendsSource(entry) || hasRecord(id))) orphans.push(entry);
  }
  return orphans;
}

/** What a culture's file says of an entry that has a text. */
interface CurrentText {
  readonly textHash: string;
  /** The entry, where it has any mark. */
  readonly marked: Entry | undefined;
  readonly examined: Examined;
}

/**
 * The state of an entry that has a text. One that the ledger does not know is a person's, for the present source.
 * `known` is the record that fits it. `isRead`: people read the culture, so pseudo text is out of place in it.
 */
function standingOf(
  required: RequiredText,
  { textHash, marked, examined: { fault, looksLikePseudo } }: CurrentText,
  known: LedgerRecord | undefined,
  present: readonly LedgerRecord[],
  isRead: boolean,
): Standing & { readonly record: LedgerRecord; readonly fault?: string } {
  const claimed: LedgerRecord | undefined =
    marked?.approved && known?.author === "machine" ? { ...known, author: "human", provider: undefined } : known;
  const record = claimed ? upToDate(claimed, required) : newRecord(required, textHash, "human");
  const isStale = record.sourceHash !== required.sourceHash || marked?.outdated === true;
  const mayReplace = record.author === "machine" && !marked?.locked && !marked?.outdated;
  const stateIfValid = mayReplace ? "machine" : isStale ? "outdated" : "human";
  return {
    state: fault === undefined ? stateIfValid : "invalid",
    isDue: mayReplace && (isStale || fault !== undefined),
    record,
    isUnrecorded: !known,
    hasNewRecord: present.length !== 1 || (present[0] !== record && !isSameRecord(present[0], record)),
    isPseudo: isRead && isPseudoText(record, looksLikePseudo),
    fault,
  };
}

/** An equal standing from `known`, which gains it if it has none. A culture has only a handful. */
function shared(standing: Standing, known: Standing[]): Standing {
  const { state, isDue, record, isUnrecorded, hasNewRecord, isPseudo } = standing;
  for (const each of known) {
    const hasSameAuthor = each.record?.author === record?.author && each.record?.provider === record?.provider;
    const hasSameState = each.state === state && each.isDue === isDue && each.isPseudo === isPseudo;
    if (hasSameAuthor && hasSameState && each.isUnrecorded === isUnrecorded && each.hasNewRecord === hasNewRecord)
      return each;
  }
  known.push(standing);
  return standing;
}
