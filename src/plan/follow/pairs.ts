import { byKey, idOf } from "../../catalog/byKey.ts";
import { type Catalog, entriesIn } from "../../catalog/catalog.ts";
import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyName } from "../../catalog/key.ts";
import { baseKeyOf } from "../../catalog/plural.ts";
import type { Problem } from "../../catalog/problem.ts";
import { verifyHuman } from "../../messages/verify.ts";
import { rulesOf } from "../plan.ts";
import { type Candidate, categoryOf, groupByEach, pluralOf, type Vacancy } from "./candidates.ts";

/** Gives each vacancy the text that was written for its source, where all such texts agree. */
export function pairBySource(
  vacancies: readonly Vacancy[],
  candidates: readonly Candidate[],
  problems: Problem[],
): Map<Vacancy, Candidate> {
  const bySource = groupByEach(candidates, (each) => each.sources);
  // An old file may bring back an entry's own text, under the key that it had then.
  const byKeyId = groupByEach(candidates, (each) => [`${each.keyId} ${each.catalog.id}`]);
  const pairs = new Map<Vacancy, Candidate>();
  const used = new Set<Candidate>();
  for (const vacancy of vacancies) {
    const { catalog, entry } = vacancy;
    const returned = byKeyId.get(`${entry.id} ${catalog.id}`) ?? [];
    const fitting = (returned.length > 0 ? returned : (bySource.get(entry.sourceHash) ?? [])).filter((each) =>
      mayFollow(each, vacancy),
    );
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
export function pairSiblings(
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
  const byPlural = groupByEach(left, (each) => [pluralOf(each.catalog, each.orphan.key)]);
  const byId = groupByEach(left, (each) => [each.keyId]);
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
    stoodSideBySide(catalog, idOf(orphan.key, catalog.rules), entry.id)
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

/** The last part of a key, which stays when its parent is renamed or its file is moved. */
function nameOf({ rules }: Catalog, key: Key): unknown {
  return baseKeyOf(key, rules).at(-1);
}
