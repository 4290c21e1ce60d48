import type { RemoveReport } from "../../operations/keys/remove.ts";
import type { ProjectOptions } from "../../operations/options.ts";
import type { PruneOptions, PruneReport } from "../../operations/prune.ts";
import { count, grouped } from "../../wording/count.ts";
import { countPlaces } from "../../wording/countPlaces.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { entryLine } from "../output/entryLine.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface PruneFlags extends GlobalFlags {
  readonly yes?: boolean;
  readonly force?: boolean;
  readonly unused?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const pruneCommand: CommandDefinition<PruneFlags> = {
  name: "prune",
  summary: "list entries that are no longer in the source",
  addFlags: (command) =>
    command
      .option("-y, --yes", "remove them")
      .option("--unused", "instead, the keys that nothing in the project uses or names")
      .option("--force", "also where most of a culture would go, or the code still uses an orphan")
      .option("--dry-run", "only list them, even with --yes")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: PruneFlags): Promise<number> {
  const remove = flags.yes && !flags.dryRun;
  const options = { ...projectOptions(flags), remove, force: flags.force, onWait: waitNotice(flags) };
  const { prune } = await import("../../operations/prune.ts");
  const report = await (flags.unused ? pruneUnusedKeys(options) : prune(options));
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (report.dryRun || !flags.quiet)
    printResult("orphans" in report ? orphanLines(report, flags) : unusedLines(report, flags));
  return exitCodeOf(report.problems);
}

async function pruneUnusedKeys(options: ProjectOptions & PruneOptions): Promise<RemoveReport> {
  const { openProject } = await import("../../operations/project.ts");
  const { pruneUnused } = await import("../../operations/keys/pruneUnused.ts");
  return pruneUnused(await openProject(options), options);
}

function orphanLines(report: PruneReport, flags: PruneFlags): string[] {
  const { orphans, forgotten, dryRun } = report;
  const total = `${count(orphans.length, "orphan")} from ${countPlaces(orphans.map(({ file }) => file))}`;
  const lines = [
    ...orphans.map(entryLine),
    orphans.length > 0 ? closing(total, dryRun, flags) : nothing(report, "orphans"),
  ];
  const records = `the ledger's ${forgotten === 1 ? "record of 1 text" : `records of ${grouped(forgotten)} texts`} that no file has`;
  return forgotten > 0 ? [...lines, closing(records, dryRun, flags)] : lines;
}

function unusedLines(report: RemoveReport, flags: PruneFlags): string[] {
  const { removed, dryRun } = report;
  const total = `${count(removed.length, "text")} of unused keys from ${countPlaces(removed.map(({ file }) => file))}`;
  return [
    ...removed.map(entryLine),
    removed.length > 0 ? closing(total, dryRun, flags) : nothing(report, "keys that are surely unused"),
  ];
}

function closing(what: string, dryRun: boolean, { unused, force }: PruneFlags): string {
  const command = `locsync prune${unused ? " --unused" : ""} --yes${force ? " --force" : ""}`;
  return dryRun ? `"${command}" would remove ${what}.` : `Removed ${what}.`;
}

function nothing({ problems }: Pick<PruneReport, "problems">, what: string): string {
  const isHeldBack = problems.some(({ code }) => ["prune-refused", "renamed", "still-used"].includes(code));
  return exitCodeOf(problems) === 0 && !isHeldBack ? `There are no ${what}.` : "Nothing was removed.";
}
