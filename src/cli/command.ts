import type { Command } from "commander";

/**
 * What a file in `commands` exports. Every such file is loaded for `--help`, so `run` imports its operation itself,
 * and only light modules stand at the top of the file.
 */
export interface CommandDefinition<Flags> {
  readonly name: string;
  readonly summary: string;
  addFlags(command: Command): void;
  /** Returns the exit code. */
  run(flags: Flags, operands: readonly string[]): Promise<number>;
}
