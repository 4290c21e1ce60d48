import type { Proposal } from "../../operations/ci/propose.ts";
import type { FillReport } from "../../operations/fill/fillReport.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions, wholeNumber } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { Progress } from "../output/Progress.ts";
import { printResult } from "../output/print.ts";
import { printFillReport } from "../output/printFillReport.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";

interface ProposeFlags extends GlobalFlags {
  readonly branch?: string;
  readonly maxChars?: number;
  readonly scan?: boolean;
}

export const proposeCommand: CommandDefinition<ProposeFlags> = {
  name: "propose",
  summary: "in a CI job: fill, and open or update a pull request",
  addFlags: (command) =>
    command
      .option("--branch <name>", "the branch to push (default: locsync/ and the base branch's name)")
      .option("--max-chars <n>", "send at most this many characters", wholeNumber)
      .option("--scan", "first add the keys that the source code uses"),
  run,
};

const sentences: Readonly<Record<Proposal["outcome"], string>> = {
  opened: "Opened",
  updated: "Updated",
  unchanged: "Nothing new for",
  held: "Nothing was done, because a person has committed to",
  closed: "Nothing is left to fill. Closed",
  none: "There is nothing to propose.",
};

async function run(flags: ProposeFlags): Promise<number> {
  const { propose } = await import("../../operations/ci/propose.ts");
  const { branch, maxChars, scan, quiet } = flags;
  const progress = new Progress();
  const onEvent = quiet ? undefined : progress.show.bind(progress);
  let exitCode = 0;
  const onFilled = (report: FillReport): void => {
    progress.clear();
    printProblems(report.problems, flags);
    if (!quiet) printFillReport(report, flags.verbose);
    exitCode = exitCodeOf(report.problems);
  };
  const options = { ...projectOptions(flags), branch, maxChars, scan, onEvent, onFilled };
  const { outcome, url } = await interruptible((signal) => propose({ ...options, signal }));
  if (!quiet) printResult(plain([sentences[outcome], url].filter(Boolean).join(" ")));
  return exitCode;
}
