import { hashText } from "../catalog/hashText.ts";
import type { Problem } from "../catalog/problem.ts";
import type { ChangedEntry } from "../operations/keys/changedEntry.ts";
import { pruneUnused } from "../operations/keys/pruneUnused.ts";
import { remove } from "../operations/keys/remove.ts";
import { rename } from "../operations/keys/rename.ts";
import type { Project } from "../operations/project.ts";
import { pruneProject } from "../operations/prune.ts";
import { placeOf, withPlace } from "../wording/placeOf.ts";
import type { Chore, ChoreReport } from "./protocol.ts";

interface Outcome {
  readonly entries: readonly ChangedEntry[];
  readonly problems: readonly Problem[];
  /** Places in the code that still use a renamed key. */
  readonly uses?: readonly string[];
}

const mostEntries = 2_000;
const mostProblems = 10;

/** Reports what the chore would change. It is carried out only where that is still what the person `agreed` to. */
export async function runChore(project: Project, chore: Chore, agreed: string | undefined): Promise<ChoreReport> {
  const listed = await perform(project, chore);
  const digest = hashText(
    JSON.stringify(listed.entries.map(({ file, culture, key, text }) => [file, culture, key, text])),
  );
  const isDone = digest === agreed;
  const { entries, problems, uses = [] } = isDone ? await perform(project, chore, listed.entries) : listed;
  const notes = [...uses.map((place) => `${place} uses the old name.`), ...problems.map(withPlace)];
  return {
    total: entries.length,
    // People's texts come first, since they are the ones that cannot be made again.
    entries: entries
      .toSorted((a, b) => Number(b.author === "human") - Number(a.author === "human"))
      .slice(0, mostEntries)
      .map((entry) => ({
        place: placeOf(entry),
        key: entry.key,
        text: entry.text,
        isPersons: entry.author === "human",
      })),
    problems: [...new Set(notes)].slice(0, mostProblems),
    digest,
    isDone,
  };
}

/** Without the entries that were `shown`, it is a dry run. */
async function perform(project: Project, chore: Chore, shown?: readonly ChangedEntry[]): Promise<Outcome> {
  const dryRun = shown === undefined;
  const pruning = { remove: !dryRun, only: shown };
  switch (chore.kind) {
    case "rename": {
      const { renamed, uses, problems } = await rename(project, {
        from: chore.key,
        to: chore.to,
        catalog: chore.catalog,
        dryRun,
      });
      return { entries: renamed, problems, uses: uses.map(placeOf) };
    }
    case "remove": {
      const { removed, problems } = await remove(project, { keys: [chore.key], catalog: chore.catalog, dryRun });
      return { entries: removed, problems };
    }
    case "orphans": {
      const { orphans, problems } = await pruneProject(project, pruning);
      return { entries: orphans, problems };
    }
    case "unused": {
      const { removed, problems } = await pruneUnused(project, pruning);
      return { entries: removed, problems };
    }
  }
}
