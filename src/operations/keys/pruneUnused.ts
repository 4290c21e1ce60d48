import { allEntries, sourceOf } from "../../catalog/catalog.ts";
import { type Key, keyId, keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { ledgerName } from "../../ledger/LedgerFile.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { defaultBaseline } from "../check/baseline.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { isOnList, type PruneOptions, refusalOf } from "../prune.ts";
import { keyUsage } from "../scan/keyUsage.ts";
import { underLock } from "../underLock.ts";
import { MentionFinder, projectFiles, readAnyFile, referencesIn } from "./findMentions.ts";
import { KeyNames, storedEntries } from "./KeyNames.ts";
import { type RemoveReport, removeKeys } from "./remove.ts";

interface UnusedKey {
  readonly catalog: StoredCatalog;
  /** A plural's base, or else the entry's key. */
  readonly key: Key;
  /** What the finder looks for. */
  readonly mentions: readonly string[];
}

/** locsync's own files name every key. */
const ownFiles = new Set([ledgerName, defaultBaseline]);

/** Lists or removes, in every culture, the keys that nothing in the project uses or even names. */
export async function pruneUnused(project: Project, options: PruneOptions = {}): Promise<RemoveReport> {
  const run = async (dryRun: boolean): Promise<RemoveReport> => {
    const plan = await planProject(project);
    const problems: Problem[] = [];
    const unused = await unusedKeys(project, plan, problems);
    const removals = new Map<StoredCatalog, (key: Key) => boolean>();
    for (const catalog of new Set(unused.map((each) => each.catalog))) {
      const names = new KeyNames(catalog);
      const baseId = (key: Key): string => keyId(names.baseOf(key));
      const stored = storedEntries(catalog);
      const unusedIds = new Set(unused.filter((each) => each.catalog === catalog).map(({ key }) => keyId(key)));
      // A report names a plural form by form, and any of those names chooses all of it.
      const listed = stored
        .flatMap(([, entries]) => entries)
        .filter(({ key }) => unusedIds.has(baseId(key)) && isOnList(options, catalog, key));
      const ids = options.only ? new Set(listed.map(({ key }) => baseId(key))) : unusedIds;
      const isChosen = (key: Key): boolean => ids.has(baseId(key));
      const counts = stored.map(([culture, all]) => ({
        culture,
        all: all.length,
        going: all.map(({ key }) => key).filter(isChosen),
      }));
      const refusal = refusalOf(catalog, counts, "the scan does not see how the code uses them", options);
      if (refusal) problems.push(refusal);
      else removals.set(catalog, isChosen);
    }
    const report = await removeKeys(project, plan, removals, dryRun);
    return { ...report, problems: [...report.problems, ...problems] };
  };
  return options.remove ? underLock(project.root, options.onWait, () => run(false)) : run(true);
}

/** The keys that the scan is sure of, less those that stand in another file or in a text. */
async function unusedKeys(project: Project, plan: ProjectPlan, problems: Problem[]): Promise<UnusedKey[]> {
  const { unused: rows } = await keyUsage(project, plan);
  const [exact, folded] = [new MentionFinder(), new MentionFinder()];
  let unused: UnusedKey[] = [];
  for (const each of plan.catalogs) {
    const { catalog } = each;
    const sure = rows.filter((row) => row.catalog === each && !row.doubt);
    if (sure.length === 0) continue;
    const names = new KeyNames(catalog);
    const sureIds = new Set(sure.map(({ entry }) => keyId(entry.key)));
    const source = sourceOf(catalog);
    // A plural is in use if one of its forms is.
    const used = new Set(
      source.filter(({ key }) => !sureIds.has(keyId(key))).map(({ key }) => keyId(names.baseOf(key))),
    );
    for (const key of new Map(
      sure.map(({ entry }) => [keyId(names.baseOf(entry.key)), names.baseOf(entry.key)]),
    ).values()) {
      // Removing a place in a list would leave a hole.
      if (used.has(keyId(key)) || key.some((segment) => typeof segment === "number")) continue;
      const name = keyName(key);
      const spellings = [name, name.replaceAll(".", "_"), name.replace(/_(male|female)$/, "")];
      const mentions = spellings.map((text) =>
        catalog.rules.ignoresCase ? folded.add(text.toLowerCase()) : exact.add(text),
      );
      // A name with no letter in it cannot be looked for.
      if (!mentions.includes("")) unused.push({ catalog, key, mentions });
    }
  }

  const dropMentioned = (text: string, isElsewhere: (catalog: StoredCatalog) => boolean): void => {
    const found = exact.find(text);
    const foundFolded = unused.some(({ catalog }) => catalog.rules.ignoresCase)
      ? folded.find(text.toLowerCase())
      : found;
    if (found.size + foundFolded.size === 0) return;
    unused = unused.filter(
      ({ catalog, mentions }) =>
        !isElsewhere(catalog) || !mentions.some((each) => (catalog.rules.ignoresCase ? foundFolded : found).has(each)),
    );
  };
  // A text can embed another by its key, as vue-i18n's `@:cart.title` does.
  for (const catalog of new Set(unused.map((each) => each.catalog))) {
    const texts = allEntries(catalog).map(({ text }) => referencesIn(text));
    dropMentioned(texts.join("\n"), (other) => other === catalog);
  }
  if (unused.length === 0) return [];
  for (const file of projectFiles(project.root)) {
    if (ownFiles.has(file) || unused.length === 0) continue;
    const text = readAnyFile(project.root, file);
    if (typeof text === "string") dropMentioned(text, ({ paths }) => !paths.includes(file));
    else {
      problems.push(text);
      return [];
    }
  }
  return unused;
}
