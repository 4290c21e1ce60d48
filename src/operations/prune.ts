import { idOf } from "../catalog/byKey.ts";
import { keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import { unsavedLedger } from "../ledger/LedgerFile.ts";
import type { ProjectOptions } from "./options.ts";
import { type ProjectPlan, planProject } from "./planProject.ts";
import { openProject } from "./project.ts";
import { type OnWait, underLock } from "./underLock.ts";

export interface Orphan {
  readonly file: string;
  readonly line?: number;
  readonly culture: string;
  readonly key: string;
  readonly text: string;
}

export interface PruneOptions extends ProjectOptions {
  /** Remove the orphans. Without it they are only listed. */
  readonly remove?: boolean;
  readonly onWait?: OnWait;
}

export interface PruneReport {
  /** Those that were removed, or would be. */
  readonly orphans: readonly Orphan[];
  readonly problems: readonly Problem[];
}

/** Lists or removes the entries that are no longer in the source. */
export async function prune(options: PruneOptions = {}): Promise<PruneReport> {
  const project = await openProject(options);
  const listed = await prunePlan(await planProject(project), false);
  if (!options.remove || listed.orphans.length === 0) return listed;
  return underLock(project.root, options.onWait, async () => prunePlan(await planProject(project), true));
}

async function prunePlan(plan: ProjectPlan, remove: boolean): Promise<PruneReport> {
  const orphans: Orphan[] = [];
  const problems = [...plan.problems];
  let isLedgerChanged = false;
  for (const { catalog, cultures } of plan.catalogs) {
    const ledger = plan.ledgerFile.ledger.of(catalog.id);
    for (const { culture, entries, orphans: found } of cultures.filter((each) => each.orphans.length > 0)) {
      const file = catalog.locate(culture);
      const writes = found.map(({ key, text }) => ({ key, text: undefined, expected: text }));
      const order = [...entries.values()].map((entry) => entry.source.key);
      const result = remove ? await catalog.write(culture, writes, order) : undefined;
      problems.push(...(result?.problems ?? []));
      for (const { key } of result?.overtaken ?? []) {
        const message = "It was changed meanwhile, and stays.";
        problems.push({ severity: "warning", code: "overtaken", file, culture, key: keyName(key), message });
      }
      const gone = new Set((result?.written ?? writes).map((write) => idOf(write.key, catalog.rules)));
      for (const { key, line, text } of found.filter((entry) => gone.has(idOf(entry.key, catalog.rules)))) {
        orphans.push({ file, line, culture, key: keyName(key), text });
        if (!remove || ledger.get(culture, idOf(key, catalog.rules)).length === 0) continue;
        ledger.set(culture, idOf(key, catalog.rules), []);
        isLedgerChanged = true;
      }
    }
  }
  // The ledger is saved last. A record without its entry is harmless, but a machine's entry without its record would
  // pass for a person's.
  try {
    if (isLedgerChanged) await plan.ledgerFile.save();
  } catch (error) {
    problems.push(unsavedLedger(error));
  }
  return { orphans, problems };
}
