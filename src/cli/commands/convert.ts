import { SettingsError } from "../../../config/SettingsError.ts";
import { type ConvertOptions, convert } from "../../operations/exchange/convert/convert.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface ConvertFlags extends GlobalFlags, Pick<ConvertOptions, "format" | "to" | "force"> {
  readonly json?: boolean;
}

export async function run(flags: ConvertFlags, operands: readonly string[]): Promise<number> {
  const [target, source] = operands.toReversed();
  if (!target)
    throw new SettingsError('Name the target: a format such as resx, or a path such as "out/{culture}.json".');
  const { format, to, force } = flags;
  const options = { source, target, format, to, force, onWait: waitNotice(flags) };
  const report = await convert({ ...projectOptions(flags), ...options });
  printProblems(report.problems, flags);
  const lines = report.converted.map(({ file, culture, texts }) =>
    plain(`Wrote ${count(texts, "text")} in ${culture} to ${file}.`),
  );
  if (flags.json) printJson(report);
  else if (!flags.quiet) printResult(lines.length > 0 ? lines : "Nothing was converted.");
  return exitCodeOf(report.problems);
}
