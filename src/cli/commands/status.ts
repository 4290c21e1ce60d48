import { states } from "../../catalog/state.ts";
import type { Coverage, StatusReport } from "../../operations/status.ts";
import { count } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { table } from "../output/table.ts";

interface StatusFlags extends GlobalFlags {
  readonly json?: boolean;
  readonly explain?: boolean;
}

export const statusCommand: CommandDefinition<StatusFlags> = {
  name: "status",
  summary: "show coverage per culture and catalog",
  addFlags: (command) =>
    command
      .option("--json", "print the report as JSON")
      .option("--explain", "say why each file was taken or passed over"),
  run,
};

const header = ["Culture", "Coverage", ...states.map((state) => state.charAt(0).toUpperCase() + state.slice(1))];

async function run(flags: StatusFlags): Promise<number> {
  const { status } = await import("../../operations/status.ts");
  const report = await status({ ...projectOptions(flags), explain: flags.explain });
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else printResult([...(report.files ? explain(report.files) : []), ...describe(report)]);
  return exitCodeOf(report.problems);
}

/** Each catalog, with its files under their reasons. */
function explain(files: NonNullable<StatusReport["files"]>): string[] {
  if (files.length === 0) return ["No file is named like a culture file."];
  const groups = new Map<string, (typeof files)[number][]>();
  for (const file of files.toSorted((a, b) => Number(b.taken) - Number(a.taken))) {
    const heading = `${file.taken ? "Taken" : "Passed over"}: ${file.catalog ?? file.file}${file.format ? ` (${file.format})` : ""}`;
    groups.set(heading, [...(groups.get(heading) ?? []), file]);
  }
  return [...groups].flatMap(([heading, own]) => {
    const reasons = [...new Set(own.map(({ reason }) => reason))];
    const lines = reasons.flatMap((reason) => [
      `  ${reason}`,
      ...own
        .filter((each) => each.reason === reason)
        .map(({ culture = "-", file }) => `    ${culture.padEnd(7)} ${file}`),
    ]);
    return [heading, ...lines, ""].map(plain);
  });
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
