import { idOf } from "../../catalog/byKey.ts";
import type { Catalog } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { ReadonlyLedger } from "../../ledger/Ledger.ts";
import { type LedgerRecord, unknownSourceHash } from "../../ledger/record.ts";
import type { Move } from "../entry.ts";
import { isPseudoText } from "../isPseudoText.ts";
import type { CatalogPlan } from "../plan.ts";
import {
  type Candidate,
  candidatesIn,
  categoryOf,
  groupByEach,
  pluralOf,
  type Vacancy,
  vacanciesIn,
} from "./candidates.ts";
import { pairBySource, pairSiblings } from "./pairs.ts";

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
    const pairs = pairBySource(vacancies, candidates, problems);
    pairSiblings(vacancies, candidates, pairs);
    const taken = new Set(pairs.values());
    const spare = groupByEach(candidates, (each) => (taken.has(each) ? [] : [pluralOf(each.catalog, each.orphan.key)]));
    for (const [vacancy, candidate] of pairs) {
      const ofCatalog = moves.get(vacancy.catalog.id) ?? new Map<string, Map<string, Move>>();
      const ofCulture = ofCatalog.get(culture) ?? new Map<string, Move>();
      moves.set(vacancy.catalog.id, ofCatalog.set(culture, ofCulture));
      ofCulture.set(vacancy.entry.id, moveOf(vacancy, candidate, spare));
    }
  }
  return { moves, problems };
}

/** The orphans that a fill moves to another key. */
export function movingOrphans(plans: readonly CatalogPlan[]): Set<Entry> {
  const moving = new Set<Entry>();
  for (const { entries } of plans.flatMap((plan) => plan.cultures)) {
    for (const { move } of entries.where(({ record }) => !record)) {
      if (move) for (const { orphan } of [move, ...move.extraForms]) moving.add(orphan);
    }
  }
  return moving;
}

/** `spare` are the candidates that no vacancy takes, by plural. Those that go along are taken out of it. */
function moveOf({ catalog, plan, entry }: Vacancy, from: Candidate, spare: Map<string, Candidate[]>): Move {
  const { orphan } = from;
  const known = from.record as LedgerRecord;
  const { textHash } = known;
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
