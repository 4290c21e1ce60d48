import { count, grouped } from "../../../wording/count.ts";
import { shorten } from "../../../wording/shorten.ts";
import type { CheckReport } from "../check.ts";
import type { Finding } from "../finding.ts";

/** A finding that stands for the same one in each of these cultures. */
export interface Merged extends Finding {
  readonly cultures: readonly string[];
}

const mostCultures = 8;

/** A new key is missing in forty cultures, and a person wants to read that once. */
export function mergeCultures(findings: readonly Finding[]): Merged[] {
  const merged = new Map<string, Finding & { cultures: string[] }>();
  for (const finding of findings) {
    const { code, severity, file, line, key, message, culture } = finding;
    const id = JSON.stringify([code, severity, file, line, key, message]);
    const first = merged.get(id) ?? { ...finding, cultures: [] };
    merged.set(id, first);
    if (culture) first.cultures.push(culture);
  }
  return [...merged.values()];
}

/** The file to annotate. A database's id, such as `xlocalizer:XDbResources`, is none. */
export function pathOf({ file }: Finding): string | undefined {
  return file === undefined || /^\w{2,}:/.test(file) ? undefined : file;
}

/** As `sentenceOf` with the fix, for a report that can show only a file as the place. */
export function annotationOf(finding: Finding | Merged): string {
  const store = finding.file !== undefined && pathOf(finding) === undefined ? `${finding.file}: ` : "";
  return `${store}${sentenceOf(finding)} ${finding.fix}`;
}

/** `"cart.title" (de, fr): It is missing.` */
export function sentenceOf(finding: Finding | Merged): string {
  const cultures = "cultures" in finding ? finding.cultures : finding.culture ? [finding.culture] : [];
  const rest = cultures.length - mostCultures;
  const listed = cultures.slice(0, mostCultures).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
  const subject = finding.key === undefined ? listed : `"${shorten(finding.key)}"${listed && ` (${listed})`}`;
  return subject ? `${subject}: ${finding.message}` : finding.message;
}

export function summaryOf({ errors, warnings, baseline }: CheckReport): string {
  const { accepted, fixed } = baseline;
  return [
    errors + warnings === 0 ? "No findings." : `${count(errors, "error")}, ${count(warnings, "warning")}.`,
    accepted > 0 && `The baseline accepts ${count(accepted, errors + warnings === 0 ? "old one" : "other finding")}.`,
    fixed > 0 && `Fixed since the baseline: ${grouped(fixed)}; --update-baseline drops them.`,
  ]
    .filter(Boolean)
    .join(" ");
}
