import { Option } from "commander";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { projectOptions } from "../flags.ts";
import { printNote } from "../output/print.ts";
import type { ReportFlags } from "../output/printCheckReport.ts";

interface CheckFlags extends ReportFlags {
  readonly scan?: boolean;
  readonly updateBaseline?: boolean;
}

export const checkCommand: CommandDefinition<CheckFlags> = {
  name: "check",
  summary: "report what is missing or broken; needs no network",
  addFlags: (command) =>
    command
      .option("--scan", "also compare the keys with those that the source code uses")
      .addOption(
        new Option("--format <format>", "how to print the report").choices([
          "text",
          "json",
          "github",
          "sarif",
          "junit",
          "markdown",
        ]),
      )
      .option("--update-baseline", "accept today's findings, so that only new ones are reported"),
  run,
};

async function run(flags: CheckFlags): Promise<number> {
  const { scan, updateBaseline, quiet } = flags;
  const { check } = await import("../../operations/check/check.ts");
  const { printCheckReport } = await import("../output/printCheckReport.ts");
  const report = await check({ ...projectOptions(flags), scan, updateBaseline });
  if (updateBaseline && !quiet) printNote(plain(`The baseline is in ${report.baseline.file}. Commit it.`));
  printCheckReport(report, flags);
  return report.errors > 0 ? 1 : 0;
}
