import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { CommandDefinition } from "./command.ts";
import { approveCommand } from "./commands/approve.ts";
import { cacheCommand } from "./commands/cache.ts";
import { checkCommand } from "./commands/check.ts";
import { convertCommand } from "./commands/convert.ts";
import { doctorCommand } from "./commands/doctor.ts";
import { exportCommand } from "./commands/export.ts";
import { fillCommand } from "./commands/fill.ts";
import { importCommand } from "./commands/import.ts";
import { initCommand } from "./commands/init.ts";
import { proposeCommand } from "./commands/propose.ts";
import { pruneCommand } from "./commands/prune.ts";
import { removeCommand } from "./commands/remove.ts";
import { renameCommand } from "./commands/rename.ts";
import { retranslateCommand } from "./commands/retranslate.ts";
import { reviewCommand } from "./commands/review.ts";
import { scanCommand } from "./commands/scan.ts";
import { statusCommand } from "./commands/status.ts";
import { typesCommand } from "./commands/types.ts";
import { watchCommand } from "./commands/watch.ts";

const commandsByHeading: Readonly<Record<string, readonly CommandDefinition<object>[]>> = {
  "Translate:": [initCommand, statusCommand, fillCommand, retranslateCommand, watchCommand],
  "Work with people:": [reviewCommand, approveCommand, exportCommand, importCommand, convertCommand],
  "Keep the files right:": [
    checkCommand,
    proposeCommand,
    pruneCommand,
    renameCommand,
    removeCommand,
    scanCommand,
    typesCommand,
  ],
  "Services:": [doctorCommand, cacheCommand],
};

/** The global flags and every command, under the headings of `--help`. */
export function createProgram(): Command {
  const program = new Command("locsync")
    .description("Keeps an application's culture files complete.")
    .version(manifest.version)
    .option("-C <dir>", "work in this folder")
    .option("--config <file>", "the settings file (default: translator.config.json)")
    .option("-q, --quiet", "print only results that were asked for, and errors")
    .option("-v, --verbose", "list every text and every problem")
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const [heading, definitions] of Object.entries(commandsByHeading)) {
    for (const { name, summary, addFlags, run } of definitions) {
      const command = program.command(name).description(summary).helpGroup(heading);
      addFlags(command);
      command.action(async () => {
        process.exitCode = await run(command.optsWithGlobals(), command.args);
      });
    }
  }
  program.commandsGroup("Help:").helpCommand(true);
  return program;
}
