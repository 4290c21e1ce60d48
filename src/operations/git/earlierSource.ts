import { hashText } from "../../catalog/hashText.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { GitHistory, sourceFileOf } from "./GitHistory.ts";

const mostVersions = 50;

/** The source that an entry's text was written for, if that is not its present one. The ledger is asked, then git. */
export function earlierSource(
  root: string,
  catalog: StoredCatalog,
  culture: string,
  { id, form, record, sourceHash }: PlannedEntry,
): string | undefined {
  if (!record || record.sourceHash === sourceHash) return undefined;
  if (record.sourceText !== undefined) return record.sourceText;
  const history = catalog.parse && GitHistory.open(root);
  if (!history) return undefined;
  const file = sourceFileOf(catalog, culture);
  for (const commit of [...history.commitsOf(file, "HEAD").keys()].slice(0, mostVersions)) {
    const entries = history.entriesAt(commit, catalog, catalog.sourceCulture, file);
    // A plural form's source may stand under another form's key.
    const candidates = form ? [...(entries?.values() ?? [])] : [entries?.get(id)];
    const found = candidates.find((entry) => entry && hashText(entry.text) === record.sourceHash);
    if (found) return found.text;
  }
  return undefined;
}
