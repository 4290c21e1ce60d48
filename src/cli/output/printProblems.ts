import type { Problem } from "../../catalog/problem.ts";
import { grouped } from "../../wording/count.ts";
import { describeProblem } from "../../wording/describeProblem.ts";
import { plain } from "../../wording/plain.ts";
import type { GlobalFlags } from "../flags.ts";
import { colorsFor, printNote } from "./print.ts";

const mostOfAKind = 5;

/** Prints problems to stderr. A dead service fails thousands of texts for one cause, so entries' problems are capped. */
export function printProblems(problems: readonly Problem[], { quiet, verbose }: GlobalFlags): void {
  const colors = colorsFor(process.stderr);
  const kinds = new Map<string, Problem[]>();
  for (const problem of problems) {
    // The line about a provider says why its texts failed.
    if (quiet && problem.severity === "warning" && problem.code !== "provider") continue;
    const kind = kinds.get(problem.code) ?? [];
    kinds.set(problem.code, kind);
    kind.push(problem);
  }
  for (const [code, kind] of kinds) {
    const shown = kind.filter((problem, index) => verbose || problem.key === undefined || index < mostOfAKind);
    const lines = shown.map((problem) => {
      const label = problem.severity === "error" ? colors.red("error") : colors.yellow("warning");
      return `${label}: ${plain(describeProblem(problem))}`;
    });
    const hidden = kind.length - shown.length;
    if (hidden > 0) lines.push(colors.dim(`  and ${grouped(hidden)} more (${code}); --verbose lists them`));
    printNote(lines);
  }
}

export function exitCodeOf(problems: readonly Problem[]): number {
  return problems.some((problem) => problem.severity === "error") ? 1 : 0;
}
