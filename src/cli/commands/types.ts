import { generateTypes } from "../../operations/types/generateTypes.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface TypesFlags extends GlobalFlags {
  readonly out?: string;
  readonly namespace?: string;
  readonly check?: boolean;
}

export async function run(flags: TypesFlags): Promise<number> {
  const { out, namespace, check } = flags;
  const report = await generateTypes({ ...projectOptions(flags), out, namespace, check, onWait: waitNotice(flags) });
  printProblems(report.problems, flags);
  const lines = report.files.map(({ file, keys, isWritten }) =>
    plain(isWritten ? `Wrote ${count(keys, "key")} to ${file}.` : `${file} is up to date.`),
  );
  if (!flags.quiet) printResult(lines);
  return exitCodeOf(report.problems);
}
