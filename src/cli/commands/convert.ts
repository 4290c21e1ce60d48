import { SettingsError } from "../../../config/SettingsError.ts";
import type { ConvertOptions } from "../../operations/exchange/convert/convert.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface ConvertFlags extends GlobalFlags, Pick<ConvertOptions, "format" | "to" | "force"> {
  readonly json?: boolean;
}

export const convertCommand: CommandDefinition<ConvertFlags> = {
  name: "convert",
  summary: "copy catalogs into another format or store",
  addFlags: (command) =>
    command
      .usage("[options] [source] <target>")
      .argument("[source]", "a catalog, one of its files, or a path pattern (default: every catalog)")
      .argument("[target]", "a format such as resx, a path such as out/{name}.{culture}.json, or a database's id")
      .option("--format <name>", "the target's format, where its extension does not decide")
      .option("--to <cultures>", "these cultures only, such as de,fr", list)
      .option("--force", "write into a target that has texts, replacing those of the same keys")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: ConvertFlags, operands: readonly string[]): Promise<number> {
  const { convert } = await import("../../operations/exchange/convert/convert.ts");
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
