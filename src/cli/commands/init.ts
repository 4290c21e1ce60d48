import { Option } from "commander";
import type { Settings } from "../../../config/settings.ts";
import type { CiSystem } from "../../operations/ci/writePipeline.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printResult } from "../output/print.ts";
import { printProblems } from "../output/printProblems.ts";

interface InitFlags extends GlobalFlags {
  readonly yes?: boolean;
  readonly ci?: CiSystem;
}

export const initCommand: CommandDefinition<InitFlags> = {
  name: "init",
  summary: "detect the project and write its settings",
  addFlags: (command) =>
    command
      .option("-y, --yes", "ask nothing")
      .addOption(
        new Option("--ci <system>", "write a pipeline that proposes translations every night").choices([
          "github",
          "gitlab",
          "azure",
        ]),
      ),
  run,
};

async function run(flags: InitFlags): Promise<number> {
  const { init } = await import("../../operations/init/init.ts");
  const { canAsk } = await import("../ask.ts");
  const { askForSettings } = await import("../askForSettings.ts");
  const pipeline = await init({
    ...projectOptions(flags),
    ci: flags.ci,
    async confirm(proposed, problems) {
      printProblems(problems, flags);
      return flags.yes || !canAsk() ? proposed : askForSettings(proposed);
    },
    onSettingsWritten(name, settings, text) {
      if (!flags.quiet) printResult([text, `Wrote ${name}. Next: ${nextStep(settings)}`]);
    },
  });
  if (pipeline && !flags.quiet) {
    const steps = pipeline.steps.map((step, index) => plain(`  ${index + 1}. ${step}`));
    printResult([`Wrote ${pipeline.path}. To get a nightly pull request, commit it and:`, ...steps]);
  }
  return 0;
}

function nextStep({ targetCultures, providers }: Settings): string {
  const steps = [!targetCultures && 'list your "targetCultures"', !providers && 'choose a service in "providers"'];
  return `${[...steps.filter(Boolean), 'run "locsync fill"'].join(", then ")}.`;
}
