import { idOf } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import { hashText } from "../../catalog/hashText.ts";
import { pluralCategories } from "../../catalog/plural.ts";
import { markUnrepeatable } from "../../files/consulted.ts";
import type { LedgerChange } from "../../ledger/Ledger.ts";
import { sourceTextOf } from "../../ledger/record.ts";
import type { UnrecordedText } from "../../plan/follow/recogniseTexts.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { GitHistory, sourceFileOf } from "./GitHistory.ts";

type Text = UnrecordedText<CatalogPlan<StoredCatalog>>;

/**
 * Finds people's new texts that were committed beside another source than the present one, and gives each a record
 * for that source. A text that is not committed, or whose history cannot be read, gets none.
 */
export function askGit(root: string, texts: readonly Text[]): LedgerChange[] {
  markUnrepeatable();
  const history = GitHistory.open(root);
  if (!history) return [];
  return texts.flatMap((text) => {
    const { catalog, culture, entry } = text;
    const seen = commitsThatAdded(history, text).map((commit) => sourcesAt(history, commit, text));
    const isPresent = (source: string): boolean => hashText(source.trim()) === hashText(entry.source.text.trim());
    const source = seen[0]?.[0];
    if (source === undefined || seen.some((sources) => sources.length === 0 || sources.some(isPresent))) return [];
    const record = { ...entry.record, sourceHash: hashText(source), sourceText: sourceTextOf(source) };
    return { catalog: catalog.id, culture, keyId: entry.id, records: [record] };
  });
}

/** The commits that have the text while their parents do not. None where the history is too long to tell. */
function commitsThatAdded(history: GitHistory, { catalog, culture, entry }: Text): string[] {
  const file = catalog.locate(culture);
  const hasText = (commit: string): boolean => {
    const text = history.entriesAt(commit, catalog, culture, file)?.get(entry.id)?.text;
    return text !== undefined && hashText(text) === entry.record.textHash;
  };
  const found: string[] = [];
  for (const head of history.heads) {
    const commits = history.commitsOf(file, head);
    const [newest] = commits.keys();
    const having = new Set(newest !== undefined && hasText(newest) ? [newest] : []);
    for (const commit of having) {
      const parents = commits.get(commit)?.filter(hasText);
      if (!parents) return [];
      if (parents.length === 0) found.push(commit);
      for (const parent of parents) having.add(parent);
    }
  }
  return found;
}

/** The entry's source in a commit. A plural form may have been translated from any of the source's forms. */
function sourcesAt(history: GitHistory, commit: string, { catalog, culture, entry }: Text): string[] {
  const { rules, sourceCulture } = catalog;
  const entries = history.entriesAt(commit, catalog, sourceCulture, sourceFileOf(catalog, culture));
  const found: (Entry | undefined)[] = [entries?.get(entry.id)];
  const plural = entry.form && rules.plurals?.split(entry.source.key);
  if (plural && rules.plurals) {
    for (const category of pluralCategories.toReversed()) {
      found.push(entries?.get(idOf(rules.plurals.join({ ...plural, category }), rules)));
    }
  }
  return found.flatMap((each) => each?.text || []);
}
