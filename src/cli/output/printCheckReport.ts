import { settingsFile } from "../../../config/settings.ts";
import type { CheckReport } from "../../operations/check/check.ts";
import { githubReport } from "../../operations/check/reports/github.ts";
import { junitReport } from "../../operations/check/reports/junit.ts";
import { markdownReport } from "../../operations/check/reports/markdown.ts";
import { sarifReport } from "../../operations/check/reports/sarif.ts";
import { textReport } from "../../operations/check/reports/text.ts";
import { repositoryFolder } from "../../operations/ci/repositoryFolder.ts";
import { projectRoot } from "../../operations/project.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { colorsFor, printJson, printResult } from "./print.ts";

export interface ReportFlags extends GlobalFlags {
  readonly format?: "text" | "json" | "github" | "sarif" | "junit" | "markdown";
}

export function printCheckReport(report: CheckReport, flags: ReportFlags): void {
  const { format } = flags;
  const folder = repositoryFolder(projectRoot(projectOptions(flags)));
  if (format === "json") printJson(report);
  else if (format === "sarif") printJson(sarifReport(report, folder, flags.config ?? settingsFile));
  else if (format === "github") printResult(githubReport(report, folder));
  else if (format === "junit") printResult(junitReport(report));
  else if (format === "markdown") printResult(markdownReport(report));
  else printText(report, flags);
}

function printText(report: CheckReport, { quiet, verbose = false }: ReportFlags): void {
  if (quiet && report.errors === 0) return;
  const findings = report.findings.filter((finding) => !quiet || finding.severity === "error");
  printResult(textReport({ ...report, findings }, colorsFor(process.stdout), verbose));
}
