// What GitHub takes of a report, and what a terminal must not be sent.
import { expect, test } from "vitest";
import { githubReport } from "../../../../src/operations/check/reports/github.ts";
import { sarifReport } from "../../../../src/operations/check/reports/sarif.ts";
import { locsync } from "../../../support/cli.ts";
import { scratch } from "../../../support/scratch.ts";

function reportOf(errors: number, warnings: number, line = 1) {
  const findings = Array.from({ length: warnings + errors }, (_, index) => ({
    ...(index < warnings ? { code: "LOC009", severity: "warning" } : { code: "LOC003", severity: "error" }),
    ...{ file: "en.json", line, key: `key${index}`, culture: "de", message: "It is so.", fix: "Change it." },
  }));
  return { findings, errors, warnings, baseline: { accepted: 0, fixed: 0 } };
}

const runOf = (report) => sarifReport(report, "", "translator.config.json").runs[0];

test("SARIF has the 5,000 results that GitHub keeps, errors first, and counts the rest", () => {
  const { results, invocations } = runOf(reportOf(30, 26_000));
  expect([results.length, results.filter(({ level }) => level === "error").length]).toEqual([5000, 30]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^21,030 more/);
});

test("each SARIF result has a fingerprint of its own, which stays when its line moves", () => {
  const hashes = (report) => runOf(report).results.map((each) => each.partialFingerprints.primaryLocationLineHash);
  const report = reportOf(2, 0);
  expect(new Set(hashes({ ...report, findings: [...report.findings, ...report.findings] })).size).toBe(4);
  expect(hashes(reportOf(2, 0, 40))).toEqual(hashes(report));
});

test("each SARIF rule has what GitHub requires", () => {
  const text = { text: expect.stringMatching(/^.{10,1024}$/) };
  for (const rule of runOf(reportOf(0, 0)).tool.driver.rules) {
    expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text });
  }
});

test("a notice counts the findings that GitHub does not annotate", () => {
  const notices = (report) => githubReport(report, "").filter((line) => line.startsWith("::notice"));
  expect(notices(reportOf(10, 10))).toEqual([]);
  expect(notices(reportOf(13, 11))).toEqual([expect.stringContaining("log has 4 more")]);
});

test.each(["text", "json", "github", "sarif", "junit", "markdown"])(
  "no character that steers a terminal or turns a line round is in the %s report",
  async (format) => {
    const key = "a\u202Eb\u009Bc\u2066d";
    const { root } = scratch({ "locales/en.json": { [key]: "Yes" }, "locales/de.json": {} });
    const { stdout } = await locsync(root, ["check", "--format", format]);
    expect(stdout).toMatch(/u202e/);
    expect(stdout).not.toMatch(/[\u202E\u009B\u2066]/);
    if (format === "json") expect(JSON.parse(stdout).findings[0].key).toBe(key);
    if (format === "sarif") expect(JSON.parse(stdout).runs[0].results[0].message.text).not.toContain("\u202E");
  },
);
