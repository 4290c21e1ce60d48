import { SettingsError } from "../../../config/SettingsError.ts";
import type { FillReport } from "../../operations/fill/fillReport.ts";
import type { FillEvent } from "../../operations/options.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions, wholeNumber } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { Progress } from "../output/Progress.ts";
import { printJson, printResult } from "../output/print.ts";
import { printFillReport } from "../output/printFillReport.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";

interface RetranslateFlags extends GlobalFlags {
  readonly all?: boolean;
  readonly to?: readonly string[];
  readonly catalog?: string;
  readonly by?: string;
  readonly finding?: string;
  readonly provider?: string;
  readonly dryRun?: boolean;
  readonly maxChars?: number;
  readonly json?: boolean;
}

export const retranslateCommand: CommandDefinition<RetranslateFlags> = {
  name: "retranslate",
  summary: "translate machine texts again, past the cache",
  addFlags: (command) =>
    command
      .argument("[keys...]", "keys as reports print them; * stands for any characters")
      .option("--all", "every key")
      .option("--to <cultures>", "in these cultures only, such as de,fr", list)
      .option("--catalog <name>", "in this catalog only: its id, or one of its files")
      .option("--by <type>", "only the texts that this service wrote")
      .option("--finding <code>", "only the texts on which check has this finding, such as LOC017")
      .option("--provider <type>", "use this service alone")
      .option("--dry-run", "show what would be sent; send and write nothing")
      .option("--max-chars <n>", "send at most this many characters", wholeNumber)
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: RetranslateFlags, named: readonly string[]): Promise<number> {
  const isFiltered = flags.by !== undefined || flags.finding !== undefined;
  if (named.length > 0 ? flags.all : !flags.all && !isFiltered) {
    throw new SettingsError("Name the keys to translate again, or give --all.");
  }
  const { offeringService } = await import("../offerService.ts");
  const keys = named.length > 0 ? named : ["*"];
  const report = await offeringService(flags.provider, (provider) => retranslateWith({ ...flags, provider }, keys));
  const isIdle = report.cultures.every(({ translated, reused, failed }) => translated + reused + failed === 0);
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (flags.dryRun || !flags.quiet) {
    if (isIdle) printResult("There is no such machine text.");
    else printFillReport(report, flags.verbose);
  }
  return exitCodeOf(report.problems);
}

async function retranslateWith(flags: RetranslateFlags, keys: readonly string[]): Promise<FillReport> {
  const [{ retranslate }, { openProject }, { lazyTranslator }, { checkProviderType }] = await Promise.all([
    import("../../operations/retranslate.ts"),
    import("../../operations/project.ts"),
    import("../../operations/fill/lazyTranslator.ts"),
    import("../../../providers/registry.ts"),
  ]);
  const { to, catalog, by, finding, provider, dryRun, maxChars } = flags;
  if (provider !== undefined) checkProviderType(provider);
  const project = await openProject(projectOptions(flags));
  const translator = lazyTranslator(project, { provider, dryRun });
  const progress = new Progress();
  const onEvent = flags.quiet ? undefined : (event: FillEvent): void => progress.show(event);
  try {
    return await interruptible((signal) =>
      retranslate(project, translator.open, { keys, to, catalog, by, finding, dryRun, maxChars, signal, onEvent }),
    );
  } finally {
    progress.clear();
    await translator.close();
  }
}
