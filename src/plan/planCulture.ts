import type { Entry } from "../catalog/entry.ts";
import { type CatalogLedger, hashText, type LedgerRecord } from "../ledger/Ledger.ts";
import { hasSamePlaceholders } from "../messages/hasSamePlaceholders.ts";
import type { MessageRules } from "../messages/message.ts";
import { verifyHuman } from "../messages/verify.ts";
import { type CulturePlan, type PlannedEntry, type RequiredText, rulesOf } from "./plan.ts";
import type { RequiredTexts } from "./RequiredTexts.ts";

/**
 * The states of a culture's entries, before any falling back.
 * `previous` is an older plan of the culture. Texts that it has hashed already are not hashed again.
 */
export function planCulture(
  texts: RequiredTexts,
  stored: ReadonlyMap<string, Entry>,
  ledger: CatalogLedger,
  rules: MessageRules,
  previous?: CulturePlan,
): CulturePlan {
  const culture = rules.targetCulture;
  const entries = new Map<string, PlannedEntry>();
  for (const required of texts.in(culture, stored)) {
    const { id, source, sourceHash, form } = required;
    const current = stored.get(id);
    if (current?.text) {
      const textHash = hashOf(current.text, previous?.entries.get(id));
      const record = recordOf(ledger.get(culture, id), sourceHash, textHash);
      entries.set(id, planText(required, current, record, rulesOf(rules, required)));
    } else if (!current?.locked) {
      entries.set(id, { id, source, sourceHash, form, current, state: "missing", isDue: true });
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

/** The record that fits the text. A text that the ledger does not know is a person's, for the present source. */
function recordOf(records: readonly LedgerRecord[], sourceHash: string, textHash: string): LedgerRecord {
  let best: LedgerRecord | undefined;
  for (const record of records) {
    if (record.textHash === textHash && (!best || rank(record, sourceHash) > rank(best, sourceHash))) best = record;
  }
  return best ?? { author: "human", sourceHash, textHash };
}

/** Where merged branches disagree, a person's record wins over a machine's. Then the one for the present source wins. */
function rank(record: LedgerRecord, sourceHash: string): number {
  return (record.author === "human" ? 2 : 0) + (record.sourceHash === sourceHash ? 1 : 0);
}

/** The state of an entry that has a text. */
function planText(required: RequiredText, current: Entry, known: LedgerRecord, rules: MessageRules): PlannedEntry {
  const { id, source, sourceHash, form } = required;
  const record: LedgerRecord = current.approved && known.author === "machine" ? { ...known, author: "human" } : known;
  const isStale = record.sourceHash !== sourceHash || current.outdated === true;
  const mayReplace = record.author === "machine" && !current.locked && !current.outdated;
  const isPlain = hasSamePlaceholders(source.text, current.text, rules.syntax);
  const fault = isPlain ? undefined : verifyHuman(source.text, current.text, rules);
  const stateIfValid = mayReplace ? "machine" : isStale ? "outdated" : "human";
  const state = fault === undefined ? stateIfValid : "invalid";
  const isDue = mayReplace && (isStale || fault !== undefined);
  return { id, source, sourceHash, form, current, state, isDue, record, fault };
}
