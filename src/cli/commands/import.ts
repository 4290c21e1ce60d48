import type { ImportOptions, ImportReport } from "../../operations/exchange/importTexts.ts";
import { count, grouped } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { shorten } from "../../wording/shorten.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface ImportFlags extends GlobalFlags, Pick<ImportOptions, "to" | "approve" | "encoding" | "force" | "dryRun"> {
  readonly json?: boolean;
}

export const importCommand: CommandDefinition<ImportFlags> = {
  name: "import",
  summary: "verify translators' files, and write their texts",
  addFlags: (command) =>
    command
      .argument("<files...>", "XLIFF or CSV files, or folders of them")
      .option("--to <cultures>", "these cultures only; they may be new to the project", list)
      .option("--approve", "also mark the texts that come back unchanged as a person's")
      .option("--encoding <name>", "the code page of CSV that is not Unicode, such as windows-1250 (default: detected)")
      .option("--force", "take texts whose source or translation has changed since the export")
      .option("--dry-run", "list what would be imported; write nothing")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: ImportFlags, files: readonly string[]): Promise<number> {
  const { importTexts } = await import("../../operations/exchange/importTexts.ts");
  const { to, approve, encoding, force, dryRun } = flags;
  const options = { files, to, approve, encoding, force, dryRun, onWait: waitNotice(flags) };
  const report = await importTexts({ ...projectOptions(flags), ...options });
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (dryRun || !flags.quiet) {
    const listed = dryRun || flags.verbose ? report.imported : [];
    const lines = listed.map(({ file, key, text }) => plain(`${file}: ${shorten(key)} = ${shorten(text)}`));
    printResult([...lines, ...summaryOf(report)]);
  }
  return exitCodeOf(report.problems);
}

function summaryOf({ dryRun, imported, unchanged, unreviewed, problems }: ImportReport): string[] {
  const approved = imported.filter(({ isApproval }) => isApproval).length;
  const refused = problems.filter(({ code }) => code === "unimported").length;
  const others = Object.entries({ approved, unchanged, refused }).filter(([, number]) => number > 0);
  const total = `${dryRun ? "Would import" : "Imported"} ${count(imported.length - approved, "text")}`;
  return [
    `${[total, ...others.map(([name, number]) => `${grouped(number)} ${name}`)].join("; ")}.`,
    ...(unreviewed > 0
      ? [`Still to be reviewed: ${grouped(unreviewed)}. If a person has read them, give --approve.`]
      : []),
  ];
}
