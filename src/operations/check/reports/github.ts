import { posix } from "node:path";
import { rules } from "../../../../config/checkCodes.ts";
import { grouped } from "../../../wording/count.ts";
import { plain } from "../../../wording/plain.ts";
import type { CheckReport } from "../check.ts";
import { annotationOf, mergeCultures, pathOf, summaryOf } from "./describe.ts";

/** GitHub annotates so many errors a step, and as many warnings. It only logs the rest. Notices are counted apart. */
const mostAnnotations = 10;

/** Workflow commands, which GitHub shows as annotations. `folder` is the project's place in the repository. */
export function githubReport(report: CheckReport, folder: string): string[] {
  const findings = mergeCultures(report.findings);
  const commands = findings.map((finding) => {
    const { code, severity, line } = finding;
    const file = pathOf(finding);
    const properties = { file: file && posix.join(folder, file), line, title: `${code} ${rules[code].name}` };
    const listed = Object.entries(properties)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
    return `::${severity} ${listed.join(",")}::${plain(annotationOf(finding)).replaceAll("%", "%25")}`;
  });
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const unshown = Math.max(0, errors - mostAnnotations) + Math.max(0, findings.length - errors - mostAnnotations);
  const notice = `::notice title=locsync::Only the first ${mostAnnotations} errors and ${mostAnnotations} warnings are annotated. This step's log has ${grouped(unshown)} more.`;
  return [...commands, ...(unshown > 0 ? [notice] : []), summaryOf(report)];
}
