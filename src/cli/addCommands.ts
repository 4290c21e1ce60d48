import type { Command } from "commander";
import { list, wholeNumber } from "./flags.ts";

/** A command's file. `run` returns the exit code. */
interface CommandModule<Flags> {
  run(flags: Flags, operands: readonly string[]): Promise<number>;
}

/** Declares every command. Each one's code loads only when it runs, which keeps `--help` instant. */
export function addCommands(program: Command): void {
  const add = <Flags>(name: string, summary: string, load: () => Promise<CommandModule<Flags>>): Command => {
    const command = program.command(name).description(summary);
    return command.action(async () => {
      process.exitCode = await (await load()).run(command.optsWithGlobals() as Flags, command.args);
    });
  };

  add("init", "detect the project and write its settings", () => import("./commands/init.ts")).option(
    "-y, --yes",
    "ask nothing",
  );

  add("status", "show coverage per culture and catalog", () => import("./commands/status.ts")).option(
    "--json",
    "print the report as JSON",
  );

  add("fill", "translate what is missing", () => import("./commands/fill.ts"))
    .alias("fill-missing")
    .option("--to <cultures>", "fill these cultures only, such as de,fr", list)
    .option("--provider <type>", "use this service alone")
    .option("--dry-run", "show what would be sent; send and write nothing")
    .option("--max-chars <n>", "send at most this many characters", wholeNumber)
    .option("--json", "print the report as JSON");
}
