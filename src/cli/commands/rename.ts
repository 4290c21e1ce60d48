import { count } from "../../wording/count.ts";
import { countPlaces } from "../../wording/countPlaces.ts";
import { placeOf } from "../../wording/placeOf.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface RenameFlags extends GlobalFlags {
  readonly catalog?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const renameCommand: CommandDefinition<RenameFlags> = {
  name: "rename",
  summary: "rename a key in every culture",
  addFlags: (command) =>
    command
      .argument("<old>", "a key as reports print it, a plural's base key, or a parent of keys")
      .argument("<new>", "the new key, which must not exist yet")
      .allowExcessArguments(false)
      .option("--catalog <name>", "the catalog, where several have the key: its id, or one of its files")
      .option("--dry-run", "list what would be renamed; write nothing")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: RenameFlags, [from = "", to = ""]: readonly string[]): Promise<number> {
  const { rename } = await import("../../operations/keys/rename.ts");
  const { openProject } = await import("../../operations/project.ts");
  const { catalog, dryRun } = flags;
  const project = await openProject(projectOptions(flags));
  const report = await rename(project, { from, to, catalog, dryRun, onWait: waitNotice(flags) });
  const { renamed, uses, problems } = report;
  printProblems(problems, flags);
  if (flags.json) printJson(report);
  else if (dryRun || !flags.quiet) {
    const listed = dryRun || flags.verbose ? renamed : [];
    const total = `${count(renamed.length, "text")} in ${countPlaces(renamed.map(({ file }) => file))}`;
    const nothing = exitCodeOf(problems) === 0 ? `Nothing to rename: only "${to}" exists.` : "Nothing was renamed.";
    const lines = [
      ...listed.map((each) => `${placeOf(each)}: ${each.key} -> ${each.newKey}`),
      renamed.length > 0 ? `${dryRun ? "Would rename" : "Renamed"} ${total}.` : nothing,
      ...(uses.length > 0 ? [`"${from}" is still used in ${count(uses.length, "place")}:`] : []),
      ...uses.map((place) => `  ${placeOf(place)}`),
    ];
    printResult(lines.map(plain));
  }
  return exitCodeOf(problems);
}
