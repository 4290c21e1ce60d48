import { type ExportOptions, exportTexts } from "../../operations/exchange/exportTexts.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";

interface ExportFlags extends GlobalFlags, Pick<ExportOptions, "format" | "to" | "pending" | "separator" | "force"> {
  readonly json?: boolean;
}

export async function run(flags: ExportFlags, [out]: readonly string[]): Promise<number> {
  const { format, to, pending, separator, force } = flags;
  const report = await exportTexts({ ...projectOptions(flags), out, format, to, pending, separator, force });
  printProblems(report.problems, flags);
  const lines = report.files.map(({ file, texts }) => plain(`Wrote ${count(texts, "text")} to ${file}.`));
  if (flags.json) printJson(report);
  else if (!flags.quiet) printResult(lines.length > 0 ? lines : "Nothing was exported.");
  return exitCodeOf(report.problems);
}
