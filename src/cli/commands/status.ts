import { states } from "../../catalog/state.ts";
import type { Coverage, StatusReport } from "../../operations/status.ts";
import { count } from "../../wording/count.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { table } from "../output/table.ts";

interface StatusFlags extends GlobalFlags {
  readonly json?: boolean;
}

export const statusCommand: CommandDefinition<StatusFlags> = {
  name: "status",
  summary: "show coverage per culture and catalog",
  addFlags: (command) => command.option("--json", "print the report as JSON"),
  run,
};

const header = ["Culture", "Coverage", ...states.map((state) => state.charAt(0).toUpperCase() + state.slice(1))];

async function run(flags: StatusFlags): Promise<number> {
  const { status } = await import("../../operations/status.ts");
  const report = await status(projectOptions(flags));
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else printResult(describe(report));
  return exitCodeOf(report.problems);
}

function describe({ catalogs, cultures }: StatusReport): string[] {
  if (cultures.length === 0) return [];
  const rows = catalogs.flatMap(({ id, cultures }) =>
    cultures.filter((each) => each.total + each.orphan > 0).map((each, index) => [index === 0 ? id : "", ...row(each)]),
  );
  const due = cultures.reduce((sum, each) => sum + each.due, 0);
  return [
    ...table(["Catalog", ...header], rows, 2),
    ...(catalogs.length > 1 ? ["", ...table(header, cultures.map(row))] : []),
    due > 0 ? `"locsync fill" would write ${count(due, "text")}.` : "There is nothing to fill.",
  ];
}

function row(coverage: Coverage): (string | number)[] {
  return [coverage.culture, `${coverage.percent}%`, ...states.map((state) => coverage[state])];
}
