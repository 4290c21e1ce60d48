import { fill } from "../../operations/fill/fill.ts";
import type { FillReport } from "../../operations/fill/fillReport.ts";
import type { FillEvent } from "../../operations/options.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { offeringMyMemory } from "../offeringMyMemory.ts";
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

// A changed V8 flag voids the code cache, which only a long run can afford.
const largeRun = 20_000;

export async function run(flags: FillFlags): Promise<number> {
  const report = await offeringMyMemory(flags.provider, (provider) => fillWith({ ...flags, provider }));
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (!flags.quiet || flags.dryRun) printFillReport(report, flags.verbose);
  return exitCodeOf(report.problems);
}

function fillWith(flags: FillFlags): Promise<FillReport> {
  const { to, provider, dryRun, maxChars, log: logs, scan } = flags;
  const progress = new Progress();
  let isLarge = false;
  const onEvent = (event: FillEvent): void => {
    if (event.type === "progress" && event.total > largeRun && !isLarge) {
      isLarge = true;
      // V8 would let the heap grow to four times what is alive.
      void import("node:v8").then((v8) => v8.setFlagsFromString("--heap-growing-percent=30"));
    }
    if (!flags.quiet) progress.show(event);
  };
  return interruptible((signal) =>
    fill({ ...projectOptions(flags), to, provider, dryRun, maxChars, logs, scan, signal, onEvent }).finally(() =>
      progress.clear(),
    ),
  );
}
