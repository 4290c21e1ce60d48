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
  readonly launchProfile?: boolean;
  readonly aspnetMessages?: boolean | string;
}

export const initCommand: CommandDefinition<InitFlags> = {
  name: "init",
  summary: "detect the project and write its settings",
  addFlags: (command) =>
    command
      .option("-y, --yes", "ask nothing")
      .option(
        "--launch-profile",
        "add a launchSettings.json profile that runs the ASP.NET Core application under watch",
      )
      .option(
        "--aspnet-messages [project]",
        "write a C# file that localizes ASP.NET Core's model-binding, validation and Identity messages",
      )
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
  let hasNewSettings = false;
  const pipeline = await init({
    ...projectOptions(flags),
    ci: flags.ci,
    keepsSettings: Boolean(flags.launchProfile || flags.aspnetMessages),
    async confirm(proposed, problems) {
      printProblems(problems, flags);
      return flags.yes || !canAsk() ? proposed : askForSettings(proposed);
    },
    onSettingsWritten(name, settings, text) {
      hasNewSettings = true;
      if (!flags.quiet) printResult([text, `Wrote ${name}. Next: ${nextStep(settings)}`]);
    },
    onUnionMerge(name) {
      if (!flags.quiet)
        printResult([`Added a line to ${name}, so that branches merge translator.lock without a conflict.`]);
    },
  });
  if (pipeline && !flags.quiet) {
    const steps = pipeline.steps.map((step, index) => plain(`  ${index + 1}. ${step}`));
    printResult([`Wrote ${pipeline.path}. To get a nightly pull request, commit it and:`, ...steps]);
  }
  return (await import("../initDotnet.ts")).initDotnet(flags, hasNewSettings);
}

function nextStep({ targetCultures, providers }: Settings): string {
  const steps = [!targetCultures && 'list your "targetCultures"', !providers && 'choose a service in "providers"'];
  return `${[...steps.filter(Boolean), 'run "locsync fill"'].join(", then ")}.`;
}
