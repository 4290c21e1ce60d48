import { CommanderError } from "commander";
import { SettingsError } from "../../config/SettingsError.ts";
import { withVisibleControls } from "../wording/plain.ts";
import { createProgram } from "./program.ts";

// `locsync status | head` closes the pipe early. The work goes on, unseen.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const program = createProgram();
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
