import type { Colors } from "picocolors/types.js";
import { rules } from "../../../../config/checkCodes.ts";
import { groupBy } from "../../../catalog/groupBy.ts";
import { grouped } from "../../../wording/count.ts";
import { placeOf } from "../../../wording/placeOf.ts";
import { plain } from "../../../wording/plain.ts";
import type { CheckReport } from "../check.ts";
import { mergeCultures, sentenceOf, summaryOf } from "./describe.ts";

const mostOfAKind = 20;

/** One line a finding, in the shape that editors and terminals turn into a link. */
export function textReport(report: CheckReport, colors: Colors, isComplete: boolean): string[] {
  const lines: string[] = [];
  for (const kind of groupBy(mergeCultures(report.findings), (each) => each.severity + each.code).values()) {
    const shown = isComplete ? kind : kind.slice(0, mostOfAKind);
    for (const [index, finding] of shown.entries()) {
      const { severity, code, file, fix } = finding;
      const label = (severity === "error" ? colors.red : colors.yellow)(`${severity} ${code}`);
      lines.push(`${file === undefined ? "" : `${plain(placeOf(finding))}: `}${label}: ${plain(sentenceOf(finding))}`);
      if (fix !== shown[index + 1]?.fix) lines.push(colors.dim(`  fix: ${plain(fix)}`));
    }
    const hidden = kind[shown.length];
    if (hidden) {
      const more = `${grouped(kind.length - shown.length)} more ${hidden.code} (${rules[hidden.code].name})`;
      lines.push(colors.dim(`  and ${more}; --verbose lists them`));
    }
    lines.push("");
  }
  return [...lines, summaryOf(report)];
}
