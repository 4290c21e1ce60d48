import { settingsFile } from "../../../config/settings.ts";
import { type CheckReport, check } from "../../operations/check/check.ts";
import { githubReport } from "../../operations/check/reports/github.ts";
import { junitReport } from "../../operations/check/reports/junit.ts";
import { markdownReport } from "../../operations/check/reports/markdown.ts";
import { sarifReport } from "../../operations/check/reports/sarif.ts";
import { textReport } from "../../operations/check/reports/text.ts";
import { repositoryFolder } from "../../operations/ci/repositoryFolder.ts";
import { projectRoot } from "../../operations/project.ts";
import { plain } from "../../wording/plain.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { colorsFor, printJson, printNote, printResult } from "../output/print.ts";

interface CheckFlags extends GlobalFlags {
  readonly scan?: boolean;
  readonly format?: "text" | "json" | "github" | "sarif" | "junit" | "markdown";
  readonly updateBaseline?: boolean;
}

export async function run(flags: CheckFlags): Promise<number> {
  const { scan, updateBaseline, format, quiet } = flags;
  const report = await check({ ...projectOptions(flags), scan, updateBaseline });
  if (updateBaseline && !quiet) printNote(plain(`The baseline is in ${report.baseline.file}. Commit it.`));
  const folder = repositoryFolder(projectRoot(projectOptions(flags)));
  if (format === "json") printJson(report);
  else if (format === "sarif") printJson(sarifReport(report, folder, flags.config ?? settingsFile));
  else if (format === "github") printResult(githubReport(report, folder));
  else if (format === "junit") printResult(junitReport(report));
  else if (format === "markdown") printResult(markdownReport(report));
  else printText(report, flags);
  return report.errors > 0 ? 1 : 0;
}

function printText(report: CheckReport, { quiet, verbose = false }: CheckFlags): void {
  if (quiet && report.errors === 0) return;
  const findings = report.findings.filter((finding) => !quiet || finding.severity === "error");
  printResult(textReport({ ...report, findings }, colorsFor(process.stdout), verbose));
}
