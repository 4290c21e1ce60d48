import { Option } from "commander";
import type { ExportOptions } from "../../operations/exchange/exportTexts.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";

interface ExportFlags extends GlobalFlags, Pick<ExportOptions, "format" | "to" | "pending" | "separator" | "force"> {
  readonly json?: boolean;
}

export const exportCommand: CommandDefinition<ExportFlags> = {
  name: "export",
  summary: "write XLIFF or CSV files for translators",
  addFlags: (command) =>
    command
      .argument("[path]", "a folder, or one .xlf or .csv file (default: locsync-export)")
      .addOption(new Option("--format <format>", "the kind of file (default: xliff)").choices(["xliff", "csv"]))
      .option("--to <cultures>", "these cultures only, such as de,fr", list)
      .option("--pending", "only what needs a person: missing, machine, outdated and invalid texts")
      .addOption(
        new Option("--separator <character>", "between the cells of CSV (default: a comma)").choices([",", ";"]),
      )
      .option("--force", "replace an earlier export")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: ExportFlags, [out]: readonly string[]): Promise<number> {
  const { exportTexts } = await import("../../operations/exchange/exportTexts.ts");
  const { format, to, pending, separator, force } = flags;
  const report = await exportTexts({ ...projectOptions(flags), out, format, to, pending, separator, force });
  printProblems(report.problems, flags);
  const lines = report.files.map(({ file, texts }) => plain(`Wrote ${count(texts, "text")} to ${file}.`));
  if (flags.json) printJson(report);
  else if (!flags.quiet) printResult(lines.length > 0 ? lines : "Nothing was exported.");
  return exitCodeOf(report.problems);
}
