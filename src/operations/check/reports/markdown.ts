import { rules } from "../../../../config/checkCodes.ts";
import { groupBy } from "../../../catalog/groupBy.ts";
import { placeOf } from "../../../wording/placeOf.ts";
import type { CheckReport } from "../check.ts";
import type { Finding } from "../finding.ts";
import { mergeCultures, sentenceOf, summaryOf } from "./describe.ts";
import { fitMarkdown, literal, markdownTable, type Section } from "./markdownParts.ts";

// GitHub takes 65,536 characters in a comment.
const limit = 60_000;

export function markdownReport(report: CheckReport): string {
  const rows = report.cultures.map((each) => [each.culture, `${each.percent}%`, each.missing, each.invalid]);
  const table = markdownTable(["Culture", "Coverage", "Missing", "Invalid"], rows);
  return fitMarkdown(["## locsync check", "", summaryOf(report), ...table], findingSections(report.findings), limit);
}

export function findingSections(findings: readonly Finding[]): Section[] {
  return [...groupBy(mergeCultures(findings), (finding) => finding.code)].map(([code, own]) => ({
    title: `${code}: ${rules[code].summary.slice(0, -1)}`,
    items: own.map((finding, index) => {
      const place = finding.file === undefined ? "" : ` ${literal(placeOf(finding))}`;
      const fix = finding.fix === own[index - 1]?.fix ? "" : ` Fix: ${literal(finding.fix)}`;
      return `**${finding.severity}**${place} ${literal(sentenceOf(finding))}${fix}`;
    }),
  }));
}
