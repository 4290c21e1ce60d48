import type { Entry } from "../catalog/entry.ts";
import { type CatalogLedger, hashText, type LedgerRecord } from "../ledger/Ledger.ts";
import { hasSamePlaceholders } from "../messages/hasSamePlaceholders.ts";
import type { MessageRules } from "../messages/message.ts";
import { verifyHuman } from "../messages/verify.ts";
import { type CulturePlan, type PlannedEntry, type RequiredText, rulesOf } from "./plan.ts";
import type { RequiredTexts } from "./RequiredTexts.ts";

/** The states of a culture's entries, before any falling back. */
export function judgeCulture(
  texts: RequiredTexts,
  stored: ReadonlyMap<string, Entry>,
  ledger: CatalogLedger,
  rules: MessageRules,
): CulturePlan {
  const culture = rules.targetCulture;
  const entries = new Map<string, PlannedEntry>();
  for (const required of texts.in(culture, stored)) {
    const { id, source, sourceHash, form } = required;
    const current = stored.get(id);
    if (current?.text) {
      entries.set(id, judgeText(required, current, ledger.get(culture, id), rulesOf(rules, required)));
    } else if (!current?.locked) {
      entries.set(id, { id, source, sourceHash, form, current, state: "missing", isDue: true });
    }
  }
  const orphans: Entry[] = [];
  stored.forEach((entry, id) => {
    if (entries.has(id) || !texts.isOrphan(id, entry)) return;
    // A form with a record was once in the source. One without is a translator's own.
    if (!texts.isFormOfPlainText(entry) || ledger.get(culture, id).length > 0) orphans.push(entry);
  });
  return { culture, rules, entries, stored, orphans, textless: texts.textless(stored) };
}

/** The state of an entry that has a text. Whatever the ledger does not vouch for is a person's. */
function judgeText(
  required: RequiredText,
  current: Entry,
  records: readonly LedgerRecord[],
  rules: MessageRules,
): PlannedEntry {
  const { id, source, sourceHash, form } = required;
  const textHash = records[0]?.text === current.text ? records[0].textHash : hashText(current.text);
  const known = trueRecord(records, sourceHash, textHash);
  known.text = current.text;
  const record: LedgerRecord = current.approved && known.author === "machine" ? { ...known, author: "human" } : known;
  const isStale = record.sourceHash !== sourceHash || current.outdated === true;
  const isOurs = record.author === "machine" && !current.locked && !current.outdated;
  const isPlain = hasSamePlaceholders(source.text, current.text, rules.syntax);
  const fault = isPlain ? undefined : verifyHuman(source.text, current.text, rules);
  const sound = isOurs ? "machine" : isStale ? "outdated" : "human";
  const isDue = isOurs && (isStale || fault !== undefined);
  return {
    id,
    source,
    sourceHash,
    form,
    current,
    state: fault === undefined ? sound : "invalid",
    isDue,
    record,
    fault,
  };
}

function trueRecord(records: readonly LedgerRecord[], sourceHash: string, textHash: string): LedgerRecord {
  let best: LedgerRecord | undefined;
  for (const record of records) {
    if (record.textHash === textHash && (!best || rank(record, sourceHash) > rank(best, sourceHash))) best = record;
  }
  return best ?? { author: "human", sourceHash, textHash, text: undefined };
}

/** Where merged branches disagree, a person's claim beats the machine's, and then the present source an earlier one. */
function rank(record: LedgerRecord, sourceHash: string): number {
  return (record.author === "human" ? 2 : 0) + (record.sourceHash === sourceHash ? 1 : 0);
}
