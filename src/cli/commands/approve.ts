import { SettingsError } from "../../../config/SettingsError.ts";
import { count } from "../../wording/count.ts";
import { placeOf } from "../../wording/placeOf.ts";
import { plain } from "../../wording/plain.ts";
import { shorten } from "../../wording/shorten.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface ApproveFlags extends GlobalFlags {
  readonly to?: readonly string[];
  readonly catalog?: string;
  readonly all?: boolean;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export const approveCommand: CommandDefinition<ApproveFlags> = {
  name: "approve",
  summary: "mark machine and outdated texts as a person's",
  addFlags: (command) =>
    command
      .argument("[keys...]", "keys as reports print them; * stands for any characters")
      .option("--to <cultures>", "in these cultures only, such as de,fr", list)
      .option("--catalog <name>", "in this catalog only: its id, or one of its files")
      .option("--all", "every key")
      .option("--dry-run", "list what would be approved; write nothing")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: ApproveFlags, named: readonly string[]): Promise<number> {
  const { approve } = await import("../../operations/review/approve.ts");
  if (Boolean(flags.all) === named.length > 0) throw new SettingsError("Name the keys to approve, or give --all.");
  const { to, catalog, dryRun } = flags;
  const keys = flags.all ? ["*"] : named;
  const report = await approve({ ...projectOptions(flags), keys, to, catalog, dryRun, onWait: waitNotice(flags) });
  const { approved, problems } = report;
  printProblems(problems, flags);
  if (flags.json) printJson(report);
  else if (dryRun || !flags.quiet) {
    const listed = dryRun || flags.verbose ? approved : [];
    const outdated = approved.filter(({ was }) => was === "outdated").length;
    const total = `${count(approved.length, "text")}${outdated > 0 ? `, ${outdated} of them outdated` : ""}`;
    printResult([
      ...listed.map((each) => plain(`${placeOf(each)}: ${each.key} = ${shorten(each.text)}`)),
      approved.length === 0 ? "Nothing to approve." : `${dryRun ? "Would approve" : "Approved"} ${total}.`,
    ]);
  }
  return exitCodeOf(problems);
}
