import type { FillReport } from "../../operations/fill/fillReport.ts";
import type { FillEvent } from "../../operations/options.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions, repeated, wholeNumber } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { Progress } from "../output/Progress.ts";
import { printJson } from "../output/print.ts";
import { printFillReport } from "../output/printFillReport.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";

interface FillFlags extends GlobalFlags {
  readonly to?: readonly string[];
  readonly provider?: string;
  readonly dryRun?: boolean;
  readonly log?: readonly string[];
  readonly scan?: boolean;
  readonly maxChars?: number;
  readonly json?: boolean;
}

export const fillCommand: CommandDefinition<FillFlags> = {
  name: "fill",
  summary: "translate what is missing",
  addFlags: (command) =>
    command
      .alias("fill-missing")
      .option("--to <cultures>", "fill these cultures only, such as de,fr", list)
      .option("--provider <type>", "use this service alone")
      .option("--dry-run", "show what would be sent; send and write nothing")
      .option("--log <file>", "also add the keys that this log names; - is stdin; may be a glob, or repeated", repeated)
      .option("--scan", "also add the keys that the source code uses")
      .option("--max-chars <n>", "send at most this many characters", wholeNumber)
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: FillFlags): Promise<number> {
  const { offeringService } = await import("../offerService.ts");
  const report = await offeringService(flags.provider, (provider) => fillWith({ ...flags, provider }));
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (!flags.quiet || flags.dryRun) printFillReport(report, flags.verbose);
  return exitCodeOf(report.problems);
}

async function fillWith(flags: FillFlags): Promise<FillReport> {
  const { fill } = await import("../../operations/fill/fill.ts");
  const { to, provider, dryRun, maxChars, log: logs, scan } = flags;
  const progress = new Progress();
  const omitTexts = !flags.json && !flags.verbose;
  const onEvent = (event: FillEvent): void => {
    if (!flags.quiet) progress.show(event);
  };
  return interruptible((signal) =>
    fill({ ...projectOptions(flags), to, provider, dryRun, maxChars, logs, scan, omitTexts, signal, onEvent }).finally(
      () => progress.clear(),
    ),
  );
}
