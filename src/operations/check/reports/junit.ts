import { rules } from "../../../../config/checkCodes.ts";
import { groupBy } from "../../../catalog/groupBy.ts";
import { quoteAttribute } from "../../../formats/kit/xml/escape.ts";
import { placeOf } from "../../../wording/placeOf.ts";
import { plain } from "../../../wording/plain.ts";
import type { CheckReport } from "../check.ts";
import type { Finding } from "../finding.ts";
import { sentenceOf } from "./describe.ts";

/** A suite per code and a case per finding. An error is a failure; a warning is a skipped case, so that it shows. */
export function junitReport({ findings, errors, warnings }: CheckReport): string[] {
  const suites = [...groupBy(findings, (finding) => finding.code)].flatMap(([code, own]) => {
    const failures = own.filter((finding) => finding.severity === "error").length;
    const name = `${code} ${rules[code].name}`;
    const totals = attributes({ name, tests: own.length, failures, errors: 0, skipped: own.length - failures });
    return [`  <testsuite ${totals}>`, ...own.flatMap(caseOf), "  </testsuite>"];
  });
  // CI systems take a report with no test for a broken one.
  const clean = [
    '  <testsuite name="locsync" tests="1" failures="0" errors="0" skipped="0">',
    '    <testcase classname="locsync" name="check"/>',
    "  </testsuite>",
  ];
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<testsuites ${attributes({ name: "locsync", tests: errors + warnings || 1, failures: errors })}>`,
    ...(suites.length > 0 ? suites : clean),
    "</testsuites>",
  ];
}

function caseOf(finding: Finding): string[] {
  const { code, severity, file, line, culture, key, fix } = finding;
  const name = [code, key, culture && `(${culture})`].filter(Boolean).join(" ");
  const message = `${sentenceOf(finding)} ${fix}`;
  const [tag, type] = severity === "error" ? ["failure", code] : ["skipped"];
  const detail = quote(`${placeOf(finding)} ${message}`.trim()).slice(1, -1);
  return [
    `    <testcase ${attributes({ classname: file ?? "locsync", name, file, line })}>`,
    `      <${tag} ${attributes({ type, message })}>${detail}</${tag}>`,
    "    </testcase>",
  ];
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${quote(String(value))}`))
    .join(" ");
}

function quote(text: string): string {
  return quoteAttribute(plain(text.toWellFormed()).replace(/[\uFFFE\uFFFF]/g, "\uFFFD"), '"');
}
