import { byKey, idOf } from "../catalog/byKey.ts";
import { type Catalog, entriesIn } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import { type Key, keyId, keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import { hashText, type LedgerRecord, type ReadonlyLedger, unknownSourceHash } from "../ledger/Ledger.ts";
import { verifyHuman } from "../messages/verify.ts";
import { isPseudoText } from "./isPseudoText.ts";
import { type CatalogPlan, type CulturePlan, type Move, type PlannedEntry, rulesOf } from "./plan.ts";
import { fittingRecord } from "./recordOf.ts";

/** A text whose key has left the source. */
interface Candidate {
  readonly catalog: Catalog;
  readonly keyId: string;
  readonly orphan: Entry;
  readonly textHash: string;
  /** Absent where the ledger knows nothing of its key. */
  readonly record: LedgerRecord | undefined;
  /** The hashes of the source that its key had last. */
  readonly sources: ReadonlySet<string>;
  /** Its catalog has no source any more. */
  readonly isSourceless: boolean;
}

/** An entry that has no text. */
interface Vacancy {
  readonly catalog: Catalog;
  readonly plan: CulturePlan;
  readonly entry: PlannedEntry;
}

export interface FollowedOrphans {
  /** By the new key's catalog, culture and key. */
  readonly moves: ReadonlyMap<string, ReadonlyMap<string, ReadonlyMap<string, Move>>>;
  /** Keys that several texts could follow. */
  readonly problems: readonly Problem[];
}

/**
 * Finds the orphans whose source text now stands under a key that has no translation.
 * `sourceless` are catalogs whose source has vanished. `skipsPseudo`: pseudo text is about to be replaced anyway.
 */
export function followOrphans(
  plans: readonly CatalogPlan[],
  sourceless: readonly Catalog[],
  ledger: ReadonlyLedger,
  skipsPseudo: boolean,
): FollowedOrphans {
  const moves = new Map<string, Map<string, Map<string, Move>>>();
  const problems: Problem[] = [];
  const hasOrphans =
    sourceless.length > 0 || plans.some((plan) => plan.cultures.some((each) => each.orphans.length > 0));
  if (!hasOrphans) return { moves, problems };

  for (const culture of new Set(plans.flatMap((plan) => plan.cultures.map((each) => each.culture)))) {
    const vacancies = vacanciesIn(culture, plans);
    if (vacancies.length === 0) continue;
    const candidates = candidatesIn(culture, plans, sourceless, ledger).filter(
      ({ orphan, record }) => !(skipsPseudo && record && isPseudoText(orphan.text, "", record)),
    );
    const pairs = pairBySource(vacancies, candidates, ledger, problems);
    pairSiblings(vacancies, candidates, pairs);
    const taken = new Set(pairs.values());
    const spare = groupBy(candidates, (each) => (taken.has(each) ? [] : [pluralOf(each.catalog, each.orphan.key)]));
    for (const [vacancy, candidate] of pairs) {
      const ofCatalog = moves.get(vacancy.catalog.id) ?? new Map<string, Map<string, Move>>();
      const ofCulture = ofCatalog.get(culture) ?? new Map<string, Move>();
      moves.set(vacancy.catalog.id, ofCatalog.set(culture, ofCulture));
      ofCulture.set(vacancy.entry.id, moveOf(vacancy, candidate, spare, ledger));
    }
  }
  return { moves, problems };
}

/** The orphans that a fill moves to another key. */
export function movingOrphans(plans: readonly CatalogPlan[]): Set<Entry> {
  const moving = new Set<Entry>();
  for (const { entries } of plans.flatMap((plan) => plan.cultures)) {
    entries.forEach(({ move }) => {
      if (move) for (const { orphan } of [move, ...move.extraForms]) moving.add(orphan);
    });
  }
  return moving;
}

function vacanciesIn(culture: string, plans: readonly CatalogPlan[]): Vacancy[] {
  const vacancies: Vacancy[] = [];
  for (const { catalog, cultures } of plans) {
    const plan = cultures.find((each) => each.culture === culture);
    plan?.entries.forEach((entry) => {
      if (!entry.current?.text) vacancies.push({ catalog, plan, entry });
    });
  }
  return vacancies;
}

function candidatesIn(
  culture: string,
  plans: readonly CatalogPlan[],
  sourceless: readonly Catalog[],
  ledger: ReadonlyLedger,
): Candidate[] {
  const candidates: Candidate[] = [];
  const collect = (catalog: Catalog, orphans: Iterable<Entry>, isSourceless: boolean): void => {
    const known = ledger.read(catalog.id);
    for (const orphan of orphans) {
      if (orphan.text === "" || orphan.locked) continue;
      const id = idOf(orphan.key, catalog.rules);
      const textHash = hashText(orphan.text);
      const history = known.history(culture, id);
      let latest = known.get(culture, id).length > 0 ? known.get(culture, id) : history.slice(0, 1);
      // A text that was added since the last run has no record, but other cultures know what its key stood for.
      if (latest.length === 0) latest = [...known.records.values()].flatMap((keys) => keys.get(id) ?? []);
      const sources = new Set(latest.map((each) => each.laterSourceHash ?? each.sourceHash));
      const [sourceHash] = sources;
      const record =
        fittingRecord(known.get(culture, id), "", textHash) ??
        fittingRecord(history, "", textHash) ??
        (sourceHash === undefined ? undefined : ({ author: "human", sourceHash, textHash } as const));
      if (record) sources.add(record.sourceHash);
      candidates.push({ catalog, keyId: id, orphan, textHash, record, sources, isSourceless });
    }
  };
  for (const { catalog, cultures } of plans) {
    collect(catalog, cultures.find((each) => each.culture === culture)?.orphans ?? [], false);
  }
  for (const catalog of sourceless) collect(catalog, byKey(entriesIn(catalog, culture), catalog.rules).values(), true);
  return candidates;
}

/** Gives each vacancy the text that was written for its source, where all such texts agree. */
function pairBySource(
  vacancies: readonly Vacancy[],
  candidates: readonly Candidate[],
  ledger: ReadonlyLedger,
  problems: Problem[],
): Map<Vacancy, Candidate> {
  const bySource = groupBy(candidates, (each) => each.sources);
  const unknownByText = groupBy(candidates, (each) => (each.record ? [] : [`${each.textHash} ${each.catalog.id}`]));
  const pairs = new Map<Vacancy, Candidate>();
  const used = new Set<Candidate>();
  for (const vacancy of vacancies) {
    const { catalog, plan, entry } = vacancy;
    let fitting = bySource.get(entry.sourceHash)?.filter((each) => mayFollow(each, vacancy)) ?? [];
    if (fitting.length === 0 && unknownByText.size > 0) {
      // An old file came back, with this entry's text under the key that it had then.
      const record = ledger
        .read(catalog.id)
        .history(plan.culture, entry.id)
        .find(({ textHash }) => unknownByText.has(`${textHash} ${catalog.id}`));
      const found = record && unknownByText.get(`${record.textHash} ${catalog.id}`)?.[0];
      if (found && mayFollow({ ...found, record }, vacancy)) fitting = [found];
    }
    const namesakes = fitting.filter(
      (each) => nameOf(each.catalog, each.orphan.key) === nameOf(catalog, entry.source.key),
    );
    const best = namesakes.length > 0 ? namesakes : fitting;
    if (best.some(({ orphan }) => orphan.text !== best[0]?.orphan.text)) {
      problems.push(disagreement(vacancy, best));
      continue;
    }
    // Where several keys were renamed, each takes a text of its own. A person's goes first, so that it stays theirs.
    const score = (each: Candidate): number => (used.has(each) ? 0 : 2) + (each.record?.author === "human" ? 1 : 0);
    const chosen = best.reduce<Candidate | undefined>((a, b) => (a && score(a) >= score(b) ? a : b), undefined);
    if (!chosen) continue;
    pairs.set(vacancy, chosen);
    used.add(chosen);
  }
  return pairs;
}

/**
 * Where some forms of a plural followed, or some texts of a whole file, a person's other texts in it follow too,
 * although their source was edited in the same step. They arrive outdated.
 */
function pairSiblings(
  vacancies: readonly Vacancy[],
  candidates: readonly Candidate[],
  pairs: Map<Vacancy, Candidate>,
): void {
  const plurals = new Map<string, string>();
  const files = new Map<Catalog, Catalog>();
  for (const [{ catalog, entry }, from] of pairs) {
    if (entry.form) plurals.set(pluralOf(catalog, entry.source.key), pluralOf(from.catalog, from.orphan.key));
    if (from.isSourceless && from.keyId === entry.id) files.set(catalog, from.catalog);
  }
  if (plurals.size === 0 && files.size === 0) return;
  const taken = new Set(pairs.values());
  const left = candidates.filter((each) => !taken.has(each) && each.record?.author === "human");
  const byPlural = groupBy(left, (each) => [pluralOf(each.catalog, each.orphan.key)]);
  const byId = groupBy(left, (each) => [each.keyId]);
  for (const vacancy of vacancies.filter((each) => !pairs.has(each))) {
    const { catalog, entry } = vacancy;
    const forms = entry.form && byPlural.get(plurals.get(pluralOf(catalog, entry.source.key)) ?? "");
    const sibling =
      forms?.find((each) => categoryOf(each) === entry.form?.category) ??
      byId.get(entry.id)?.find((each) => each.catalog === files.get(catalog));
    if (sibling) pairs.set(vacancy, sibling);
  }
}

function mayFollow(candidate: Candidate, { catalog, plan, entry }: Vacancy): boolean {
  const { orphan, record } = candidate;
  if (candidate.catalog.sourceCulture !== catalog.sourceCulture) return false;
  if (entry.form && categoryOf(candidate) !== entry.form.category) return false;
  const isUpToDate = record?.sourceHash === entry.sourceHash && orphan.context === entry.source.context;
  if (record?.author === "machine" && !isUpToDate) return false;
  // A key that has always inherited its text is not a new key, and does not take over another's.
  if (
    entry.state === "inherited" &&
    candidate.catalog === catalog &&
    stoodSideBySide(catalog, candidate.keyId, entry.id)
  ) {
    return false;
  }
  // Another catalog may have another syntax, in which the same characters mean something else.
  if (candidate.catalog === catalog || !isUpToDate) return true;
  return verifyHuman(entry.source.text, orphan.text, rulesOf(plan.rules, entry)) === undefined;
}

/** Whether some culture has a text under both keys. */
function stoodSideBySide(catalog: Catalog, ...keyIds: readonly string[]): boolean {
  return [...catalog.cultures.keys()].some((culture) => {
    const held = heldKeys(entriesIn(catalog, culture), catalog);
    return keyIds.every((id) => held.get(id)?.text);
  });
}

const keyed = new WeakMap<readonly Entry[], ReadonlyMap<string, Entry>>();

function heldKeys(entries: readonly Entry[], { rules }: Catalog): ReadonlyMap<string, Entry> {
  const held = keyed.get(entries) ?? byKey(entries, rules);
  keyed.set(entries, held);
  return held;
}

/** `spare` are the candidates that no vacancy takes, by plural. Those that go along are taken out of it. */
function moveOf(
  { catalog, plan, entry }: Vacancy,
  from: Candidate,
  spare: Map<string, Candidate[]>,
  ledger: ReadonlyLedger,
): Move {
  const { orphan, textHash } = from;
  const history = ledger.read(catalog.id).history(plan.culture, entry.id);
  const known = (from.record ?? fittingRecord(history, entry.sourceHash, textHash)) as LedgerRecord;
  // The new catalog's format may have no mark like gettext's `fuzzy`, so the ledger keeps the text outdated.
  const losesMark = orphan.outdated && from.catalog !== catalog && known.sourceHash === entry.sourceHash;
  const record: LedgerRecord = losesMark ? { author: "human", sourceHash: unknownSourceHash, textHash } : known;

  const { plurals } = catalog.rules;
  const plural = entry.form && plurals?.split(entry.source.key);
  const extraForms: Move["extraForms"][number][] = [];
  if (plural && plurals) {
    const group = pluralOf(from.catalog, orphan.key);
    for (const form of spare.get(group) ?? []) {
      const key = plurals.join({ ...plural, category: categoryOf(form) ?? "" }, plan.culture);
      const id = idOf(key, catalog.rules);
      if (!plan.entries.has(id) && !plan.stored.has(id)) extraForms.push({ orphan: form.orphan, key });
    }
    spare.delete(group);
  }
  const needsReview = orphan.context !== entry.source.context;
  return {
    catalog: from.catalog.id,
    keyId: from.keyId,
    orphan,
    record,
    needsReview,
    keepsOrphan: from.isSourceless,
    extraForms,
  };
}

function disagreement({ catalog, plan: { culture }, entry }: Vacancy, candidates: readonly Candidate[]): Problem {
  const names = candidates.slice(0, 3).map(({ catalog: other, orphan }) => {
    return `"${keyName(orphan.key)}"${other === catalog ? "" : ` in ${other.locate(culture)}`}`;
  });
  const message =
    `It may have been ${names.join(" or ")}, whose translations differ, so none was moved. ` +
    "Copy the right one before you prune.";
  const key = keyName(entry.source.key);
  return { severity: "warning", code: "ambiguous-rename", file: catalog.locate(culture), culture, key, message };
}

function categoryOf({ catalog, orphan }: Candidate): string | undefined {
  return catalog.rules.plurals?.split(orphan.key)?.category;
}

/** Equal for the forms of one plural. */
function pluralOf({ id, rules }: Catalog, key: Key): string {
  const plural = rules.plurals?.split(key);
  return `${plural?.type} ${keyId(plural?.base ?? key)} ${id}`;
}

/** The last part of a key, which stays when its parent is renamed or its file is moved. */
function nameOf({ rules }: Catalog, key: Key): unknown {
  return (rules.plurals?.split(key)?.base ?? key).at(-1);
}

function groupBy<Item>(items: readonly Item[], groupsOf: (item: Item) => Iterable<string>): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const name of groupsOf(item)) if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}
