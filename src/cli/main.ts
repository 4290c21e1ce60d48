import { Command, CommanderError } from "commander";
import { SettingsError } from "../../config/SettingsError.ts";
import manifest from "../../package.json" with { type: "json" };
import { withVisibleControls } from "../wording/plain.ts";
import { addCommands } from "./addCommands.ts";

// `locsync status | head` closes the pipe early. The work goes on, unseen.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const program = new Command("locsync")
  .description("Keeps an application's culture files complete.")
  .version(manifest.version)
  .option("-C <dir>", "work in this folder")
  .option("--config <file>", "the settings file (default: translator.config.json)")
  .option("-q, --quiet", "print only results that were asked for, and errors")
  .option("-v, --verbose", "list every text and every problem")
  .configureHelp({ showGlobalOptions: true })
  .exitOverride();
addCommands(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const isUsage = error instanceof SettingsError;
    const detail =
      error instanceof Error ? (!isUsage && program.opts().verbose && error.stack) || error.message : error;
    process.stderr.write(`error: ${withVisibleControls(String(detail))}\n`);
    process.exitCode = isUsage ? 2 : 1;
  }
});
