import { isPseudoCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import { type CatalogLedger, hashText, type LedgerRecord } from "../ledger/Ledger.ts";
import type { MessageRules } from "../messages/message.ts";
import { verifyHuman } from "../messages/verify.ts";
import { isPseudoText } from "./isPseudoText.ts";
import { type CulturePlan, type Move, type PlannedEntry, type RequiredText, rulesOf } from "./plan.ts";
import type { RequiredTexts } from "./RequiredTexts.ts";
import { fittingRecord, newRecord, upToDate } from "./recordOf.ts";

interface CultureOptions {
  /** An older plan of the culture. Texts that it has hashed and verified are not examined again. */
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
  const earlier = previous && areSameRules(previous.rules, rules) ? new InOrder(previous.entries) : undefined;
  const isFileUnchanged = previous?.stored === stored && !redo;
  const records = ledger.records.get(culture);
  const isRead = !isPseudoCulture(culture);
  let plannedOfStored = 0;
  for (const required of texts.in(culture, stored)) {
    const { id, source, sourceHash, form } = required;
    const before = earlier?.get(id);
    const size = entries.size;
    if (isFileUnchanged && before?.source === source && isSettled(before) && before.record === records?.get(id)) {
      entries.set(id, before);
      plannedOfStored += entries.size - size;
      continue;
    }
    const current = stored.get(id);
    if (current?.text) {
      const examined = examine(required, current, rules, before);
      const { textHash } = examined;
      const known =
        fittingRecord(ledger.get(culture, id), sourceHash, textHash) ??
        fittingRecord(ledger.history(culture, id), sourceHash, textHash);
      const entry = planText(required, current, examined, known, isRead);
      entries.set(id, entry.state === "machine" && redo?.(culture, entry) ? { ...entry, isDue: true } : entry);
      plannedOfStored += entries.size - size;
    } else if (current ? !current.locked : !source.optional) {
      entries.set(id, { id, source, sourceHash, form, current, state: "missing", isDue: true, move: moves?.get(id) });
    }
  }
  const orphans =
    plannedOfStored === stored.size
      ? []
      : orphansOf(texts, stored, entries, (id) => ledger.get(culture, id).length > 0);
  return { culture, rules, entries, stored, orphans, textless: texts.textless(stored) };
}

function orphansOf(
  texts: RequiredTexts,
  stored: ReadonlyMap<string, Entry>,
  entries: ReadonlyMap<string, PlannedEntry>,
  hasRecord: (id: string) => boolean,
): Entry[] {
  const orphans: Entry[] = [];
  stored.forEach((entry, id) => {
    if (entries.has(id) || !texts.isOrphan(id, entry)) return;
    // An entry with a record was once in the source. One without a record was added by a translator, and stays.
    if (!texts.extendsSource(entry) || hasRecord(id)) orphans.push(entry);
  });
  return orphans;
}

/** Finds an older plan's entries. Those that are asked for in their old order need no look-up. */
class InOrder {
  readonly #byId: ReadonlyMap<string, PlannedEntry>;
  readonly #list: readonly PlannedEntry[];
  #next = 0;

  constructor(byId: ReadonlyMap<string, PlannedEntry>) {
    this.#byId = byId;
    this.#list = [...byId.values()];
  }

  get(id: string): PlannedEntry | undefined {
    return this.#list[this.#next]?.id === id ? this.#list[this.#next++] : this.#byId.get(id);
  }
}

/**
 * Whether an entry keeps its state as long as its source, its text and its record do: it was valid and up to date, and
 * owes nothing to a plural form or to another culture.
 */
function isSettled({ state, isDue, isUnrecorded, form, parent, record, sourceHash }: PlannedEntry): boolean {
  if ((state !== "machine" && state !== "human") || isDue || isUnrecorded || form || parent !== undefined) return false;
  return record?.sourceHash === sourceHash && record.provider !== "parent";
}

/** What is worked out from an entry's two texts alone. It is most of the cost of planning. */
interface Examined {
  readonly textHash: string;
  readonly fault: string | undefined;
}

/** `before` is the entry in an older plan with the same rules. Its findings stand while both texts are the same. */
function examine(
  required: RequiredText,
  current: Entry,
  rules: MessageRules,
  before: PlannedEntry | undefined,
): Examined {
  const { source } = required;
  const own = rulesOf(rules, required);
  const isSameText = before?.record !== undefined && before.current?.text === current.text;
  const textHash = isSameText ? before.record.textHash : hashText(current.text);
  if (hasOwnShape(source, current)) return { textHash, fault: undefined };
  const isVerified =
    isSameText &&
    before.source.text === source.text &&
    !hasOwnShape(before.source, before.current) &&
    own === rules &&
    rulesOf(rules, before) === rules;
  return { textHash, fault: isVerified ? before.fault : verifyHuman(source.text, current.text, own) };
}

function hasOwnShape(source: Entry, current: Entry): boolean {
  return source.hasOwnShape === true || current.hasOwnShape === true;
}

function areSameRules(a: MessageRules, b: MessageRules): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/**
 * The state of an entry that has a text. One that the ledger does not know is a person's, for the present source.
 * `isRead`: people read the culture, so pseudo text is out of place in it.
 */
function planText(
  required: RequiredText,
  current: Entry,
  { textHash, fault }: Examined,
  known: LedgerRecord | undefined,
  isRead: boolean,
): PlannedEntry {
  const { id, source, sourceHash, form } = required;
  const claimed: LedgerRecord | undefined =
    current.approved && known?.author === "machine" ? { ...known, author: "human", provider: undefined } : known;
  const record = claimed ? upToDate(claimed, required) : newRecord(required, textHash, "human");
  const isStale = record.sourceHash !== sourceHash || current.outdated === true;
  const mayReplace = record.author === "machine" && !current.locked && !current.outdated;
  const stateIfValid = mayReplace ? "machine" : isStale ? "outdated" : "human";
  const state = fault === undefined ? stateIfValid : "invalid";
  const isDue = mayReplace && (isStale || fault !== undefined);
  const isPseudo = isRead && isPseudoText(current.text, source.text, record);
  return { id, source, sourceHash, form, current, state, isDue, record, isUnrecorded: !known, isPseudo, fault };
}
