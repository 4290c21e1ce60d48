import { count } from "../../wording/count.ts";
import { countPlaces } from "../../wording/countPlaces.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { entryLine } from "../output/entryLine.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface RemoveFlags extends GlobalFlags {
  readonly catalog?: string;
  readonly wildcards?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const removeCommand: CommandDefinition<RemoveFlags> = {
  name: "remove",
  summary: "remove keys from every culture",
  addFlags: (command) =>
    command
      .argument("<keys...>", "keys as reports print them")
      .option("--wildcards", "let * in a key stand for any characters")
      .option("--catalog <name>", "the catalog, where several have the key: its id, or one of its files")
      .option("--dry-run", "list what would be removed; write nothing")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: RemoveFlags, keys: readonly string[]): Promise<number> {
  const { remove } = await import("../../operations/keys/remove.ts");
  const { openProject } = await import("../../operations/project.ts");
  const { catalog, wildcards, dryRun } = flags;
  const project = await openProject(projectOptions(flags));
  const report = await remove(project, { keys, catalog, wildcards, dryRun, onWait: waitNotice(flags) });
  const { removed, problems } = report;
  printProblems(problems, flags);
  if (flags.json) printJson(report);
  else if (dryRun || !flags.quiet) {
    const total = `${count(removed.length, "text")} from ${countPlaces(removed.map(({ file }) => file))}`;
    const closing = `${dryRun ? "Would remove" : "Removed"} ${total}.`;
    printResult([...removed.map(entryLine), removed.length > 0 ? closing : "No text was removed."]);
  }
  return exitCodeOf(problems);
}
