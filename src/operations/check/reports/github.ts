import { posix } from "node:path";
import { rules } from "../../../../config/checkCodes.ts";
import { plain } from "../../../wording/plain.ts";
import type { CheckReport } from "../check.ts";
import { annotationOf, mergeCultures, pathOf, summaryOf } from "./describe.ts";

/** Workflow commands, which GitHub shows as annotations. `folder` is the project's place in the repository. */
export function githubReport(report: CheckReport, folder: string): string[] {
  const commands = mergeCultures(report.findings).map((finding) => {
    const { code, severity, line } = finding;
    const file = pathOf(finding);
    const properties = { file: file && posix.join(folder, file), line, title: `${code} ${rules[code].name}` };
    const listed = Object.entries(properties)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
    return `::${severity} ${listed.join(",")}::${plain(annotationOf(finding)).replaceAll("%", "%25")}`;
  });
  return [...commands, summaryOf(report)];
}
