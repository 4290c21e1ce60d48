import { isPseudoCulture } from "../catalog/culture.ts";
import type { EntryList } from "../catalog/EntryList.ts";
import type { Entry } from "../catalog/entry.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import { isOnlyRecord, type LedgerRecord } from "../ledger/record.ts";
import type { MessageRules } from "../messages/message.ts";
import { verifyHuman } from "../messages/verify.ts";
import type { Move, PlannedEntry, RequiredText, Standing } from "./entry.ts";
import { isPseudoText } from "./isPseudoText.ts";
import { PlannedEntries, type Slot } from "./PlannedEntries.ts";
import { type CulturePlan, rulesOf } from "./plan.ts";
import type { RequiredTexts } from "./RequiredTexts.ts";
import { fittingRecord, newRecord, upToDate } from "./recordOf.ts";
import { type FoundStandings, Standings } from "./Standings.ts";
import type { StoredEntries } from "./StoredEntries.ts";

interface CultureOptions {
  /** What an earlier plan found. The entries that have not changed since are not examined again. */
  readonly earlier?: FoundStandings;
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
  { earlier, moves, redo }: CultureOptions,
): { readonly plan: CulturePlan; readonly found: FoundStandings | undefined } {
  const culture = rules.targetCulture;
  const { list } = stored;
  const required = texts.in(culture, stored);
  const standings = new Standings(rules, required.stamps, list, earlier);
  const positions = stored.positionsOf(required.texts);
  const context = { list, ledger, rules, isRead: !isPseudoCulture(culture) };

  const slots = required.texts.map((text, index): Slot => {
    const position = positions[index] as number;
    if (position < 0 || !list.hasTextAt(position)) {
      if (position < 0 ? text.source.optional : list.markedAt(position)?.locked) return undefined;
      const move = moves?.get(text.id);
      return move ? { ...text, ...missing, current: stored.get(text.id), move } : missing;
    }
    const recalled = standings.recall(index, position);
    if (recalled) return recalled;
    const standing = examine(text, position, context);
    const saysAll = standing.fault === undefined && standing.record.sourceHash === text.sourceHash;
    return saysAll ? standings.keep(index, position, standing) : { ...text, ...standing, current: list.at(position) };
  });

  let entries = new PlannedEntries(required, stored, slots);
  if (redo) {
    const redone = entries.where(({ state }) => state === "machine").filter((entry) => redo(culture, entry));
    entries = entries.with(redone.map((entry) => ({ ...entry, isDue: true })));
  }
  const orphans = orphansOf(texts, stored, entries, (id) => ledger.get(culture, id).length > 0);
  const plan = { culture, rules, entries, stored, orphans, textless: texts.textless(stored) };
  return { plan, found: standings.found() };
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

interface Context {
  readonly list: EntryList;
  readonly ledger: CatalogLedger;
  readonly rules: MessageRules;
  /** People read the culture, so pseudo text is out of place in it. */
  readonly isRead: boolean;
}

/** The state of an entry that has a text. One that the ledger does not know is a person's, for the present source. */
function examine(
  required: RequiredText,
  position: number,
  { list, ledger, rules, isRead }: Context,
): Standing & { readonly record: LedgerRecord; readonly fault?: string } {
  const { id, source, sourceHash } = required;
  const text = list.textAt(position);
  const textHash = list.hashAt(position);
  const marked = list.markedAt(position);
  const hasOwnShape = source.hasOwnShape || marked?.hasOwnShape;
  const fault = hasOwnShape ? undefined : verifyHuman(source.text, text, rulesOf(rules, required));

  const present = ledger.get(rules.targetCulture, id);
  const known =
    fittingRecord(present, sourceHash, textHash) ??
    fittingRecord(ledger.history(rules.targetCulture, id), sourceHash, textHash);
  const claimed: LedgerRecord | undefined =
    marked?.approved && known?.author === "machine" ? { ...known, author: "human", provider: undefined } : known;
  const record = claimed ? upToDate(claimed, required) : newRecord(required, textHash, "human");
  const isStale = record.sourceHash !== sourceHash || marked?.outdated === true;
  const mayReplace = record.author === "machine" && !marked?.locked && !marked?.outdated;
  const stateIfValid = mayReplace ? "machine" : isStale ? "outdated" : "human";
  return {
    state: fault === undefined ? stateIfValid : "invalid",
    isDue: mayReplace && (isStale || fault !== undefined),
    record,
    isUnrecorded: !known,
    hasNewRecord: !isOnlyRecord(present, record),
    isPseudo: isRead && isPseudoText(text, source.text, record),
    fault,
  };
}
