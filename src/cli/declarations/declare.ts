import type { Command } from "commander";

/** A command's file. `run` returns the exit code. */
interface CommandModule<Flags> {
  run(flags: Flags, operands: readonly string[]): Promise<number>;
}

/** Declares a command whose code loads only when it runs, which keeps `--help` instant. */
export type Declare = <Flags>(name: string, summary: string, load: () => Promise<CommandModule<Flags>>) => Command;

export function declareIn(program: Command, heading: string): Declare {
  return <Flags>(name: string, summary: string, load: () => Promise<CommandModule<Flags>>): Command => {
    const command = program.command(name).description(summary).helpGroup(heading);
    return command.action(async () => {
      process.exitCode = await (await load()).run(command.optsWithGlobals() as Flags, command.args);
    });
  };
}
