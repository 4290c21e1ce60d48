import { hash } from "node:crypto";
import { posix } from "node:path";
import { codes, rules } from "../../../../config/checkCodes.ts";
import manifest from "../../../../package.json" with { type: "json" };
import { grouped } from "../../../wording/count.ts";
import { withVisibleControls } from "../../../wording/plain.ts";
import type { CheckReport } from "../check.ts";
import { type Finding, findingId } from "../finding.ts";
import { annotationOf, pathOf } from "./describe.ts";

/** GitHub keeps 5,000 results of a run, and rejects a file with over 25,000. */
const mostResults = 5000;

/**
 * SARIF 2.1.0. `folder` is the project's place in the repository. GitHub refuses a result without a location, so one
 * about the whole project, or about a database, is put at `settingsFile`.
 */
export function sarifReport({ findings }: CheckReport, folder: string, settingsFile: string): object {
  const driver = {
    name: manifest.name,
    version: manifest.version,
    rules: codes.map((id) => ({
      id,
      name: rules[id].name,
      shortDescription: { text: rules[id].summary },
      // GitHub requires these two.
      fullDescription: {
        text: `${rules[id].summary} By default it is ${rules[id].severity === "error" ? "an error" : "a warning"}.`,
      },
      help: {
        text: `Each result says how to fix it. "check.severity" in the settings makes ${id} an error or a warning, or turns it off.`,
      },
      defaultConfiguration: { level: rules[id].severity },
    })),
  };
  const ranked = findings.length > mostResults ? findings.toSorted(errorsFirst) : findings;
  const occurrences = new Map<string, number>();
  const results = ranked.slice(0, mostResults).map((finding) => {
    const id = hash("sha256", findingId(finding)).slice(0, 32);
    occurrences.set(id, (occurrences.get(id) ?? 0) + 1);
    // GitHub matches alerts across commits by `primaryLocationLineHash` alone. Its own is a hash of the line, which the
    // findings of forty cultures would share.
    const partialFingerprints = {
      "locsync/v1": id,
      primaryLocationLineHash: `${id.slice(0, 16)}:${occurrences.get(id)}`,
    };
    return { ...resultOf(finding, posix.join(folder, pathOf(finding) ?? settingsFile)), partialFingerprints };
  });
  const omitted = findings.length - results.length;
  const text = `${grouped(omitted)} more findings are left out. "locsync check --format json" lists all.`;
  const invocation = {
    executionSuccessful: true,
    toolExecutionNotifications: [{ level: "warning", message: { text } }],
  };
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, results, ...(omitted > 0 && { invocations: [invocation] }) }],
  };
}

function errorsFirst(one: Finding, other: Finding): number {
  return Number(other.severity === "error") - Number(one.severity === "error");
}

function resultOf(finding: Finding, path: string): object {
  const { code, severity, line, culture, key } = finding;
  const uri = path.toWellFormed().split("/").map(encodeURIComponent).join("/");
  // In a SARIF message, brackets make a link and braces a placeholder.
  const text = withVisibleControls(annotationOf(finding))
    .replace(/[\\[\]]/g, "\\$&")
    .replace(/[{}]/g, "$&$&");
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: { text },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: line ?? 1 } } }],
    properties: { culture, key },
  };
}
