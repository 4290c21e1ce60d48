import { isPseudoCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { type CatalogLedger, hashText, type LedgerRecord } from "../ledger/Ledger.ts";
import { hasSamePlaceholders } from "../messages/hasSamePlaceholders.ts";
import type { MessageRules } from "../messages/message.ts";
import { verifyHuman } from "../messages/verify.ts";
import { isPseudoText } from "./isPseudoText.ts";
import { type CulturePlan, type Move, type PlannedEntry, type RequiredText, rulesOf } from "./plan.ts";
import type { RequiredTexts } from "./RequiredTexts.ts";
import { fittingRecord, newRecord, upToDate } from "./recordOf.ts";

interface CultureOptions {
  /** An older plan of the culture. Texts that it has hashed already are not hashed again. */
  readonly previous?: CulturePlan;
  /** By the new key. */
  readonly moves?: ReadonlyMap<string, Move>;
  readonly redo?: (culture: string, entry: PlannedEntry) => boolean;
}

/** The states of a culture's entries, before any falling back. */
export function planCulture(
  texts: RequiredTexts,
  stored: ReadonlyMap<string, Entry>,
  ledger: CatalogLedger,
  rules: MessageRules,
  { previous, moves, redo }: CultureOptions,
): CulturePlan {
  const culture = rules.targetCulture;
  const entries = new Map<string, PlannedEntry>();
  for (const required of texts.in(culture, stored)) {
    const { id, source, sourceHash, form } = required;
    const current = stored.get(id);
    if (current?.text) {
      const textHash = hashOf(current.text, previous?.entries.get(id));
      const known =
        fittingRecord(ledger.get(culture, id), sourceHash, textHash) ??
        fittingRecord(ledger.history(culture, id), sourceHash, textHash);
      const entry = planText(required, current, textHash, known, rulesOf(rules, required));
      entries.set(id, entry.state === "machine" && redo?.(culture, entry) ? { ...entry, isDue: true } : entry);
    } else if (current ? !current.locked : !source.optional) {
      entries.set(id, { id, source, sourceHash, form, current, state: "missing", isDue: true, move: moves?.get(id) });
    }
  }
  const orphans: Entry[] = [];
  stored.forEach((entry, id) => {
    if (entries.has(id) || !texts.isOrphan(id, entry)) return;
    // A plural form with a record was once in the source. One without a record was added by a translator, and stays.
    if (!texts.isFormOfPlainText(entry) || ledger.get(culture, id).length > 0) orphans.push(entry);
  });
  return { culture, rules, entries, stored, orphans, textless: texts.textless(stored) };
}

function hashOf(text: string, previous: PlannedEntry | undefined): string {
  return previous?.record && previous.current?.text === text ? previous.record.textHash : hashText(text);
}

/** The state of an entry that has a text. One that the ledger does not know is a person's, for the present source. */
function planText(
  required: RequiredText,
  current: Entry,
  textHash: string,
  known: LedgerRecord | undefined,
  rules: MessageRules,
): PlannedEntry {
  const { id, source, sourceHash, form } = required;
  const claimed: LedgerRecord | undefined =
    current.approved && known?.author === "machine" ? { ...known, author: "human", provider: undefined } : known;
  const record = claimed ? upToDate(claimed, required) : newRecord(required, textHash, "human");
  const isStale = record.sourceHash !== sourceHash || current.outdated === true;
  const mayReplace = record.author === "machine" && !current.locked && !current.outdated;
  const needsNoCheck =
    current.hasOwnShape || source.hasOwnShape || hasSamePlaceholders(source.text, current.text, rules.syntax);
  const fault = needsNoCheck ? undefined : verifyHuman(source.text, current.text, rules);
  const stateIfValid = mayReplace ? "machine" : isStale ? "outdated" : "human";
  const state = fault === undefined ? stateIfValid : "invalid";
  const isDue = mayReplace && (isStale || fault !== undefined);
  const isPseudo = isPseudoText(current.text, source.text, record) && !isPseudoCulture(rules.targetCulture);
  return { id, source, sourceHash, form, current, state, isDue, record, isUnrecorded: !known, isPseudo, fault };
}
