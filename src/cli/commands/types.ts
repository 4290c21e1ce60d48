import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface TypesFlags extends GlobalFlags {
  readonly out?: string;
  readonly namespace?: string;
  readonly check?: boolean;
}

export const typesCommand: CommandDefinition<TypesFlags> = {
  name: "types",
  summary: "write the keys and their arguments as TypeScript or C#",
  addFlags: (command) =>
    command
      .option("--out <file>", "the .ts or .cs file to write (default: one for each application)")
      .option("--namespace <name>", "the C# namespace (default: the project's)")
      .option("--check", "write nothing, and fail if a file is out of date"),
  run,
};

async function run(flags: TypesFlags): Promise<number> {
  const { generateTypes } = await import("../../operations/types/generateTypes.ts");
  const { out, namespace, check } = flags;
  const report = await generateTypes({ ...projectOptions(flags), out, namespace, check, onWait: waitNotice(flags) });
  printProblems(report.problems, flags);
  const lines = report.files.map(({ file, keys, isWritten }) =>
    plain(isWritten ? `Wrote ${count(keys, "key")} to ${file}.` : `${file} is up to date.`),
  );
  if (!flags.quiet) printResult(lines);
  return exitCodeOf(report.problems);
}
