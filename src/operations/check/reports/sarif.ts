import { hash } from "node:crypto";
import { posix } from "node:path";
import { codes, rules } from "../../../../config/checkCodes.ts";
import manifest from "../../../../package.json" with { type: "json" };
import type { CheckReport } from "../check.ts";
import { type Finding, findingId } from "../finding.ts";
import { annotationOf, pathOf } from "./describe.ts";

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
      defaultConfiguration: { level: rules[id].severity },
    })),
  };
  const results = findings.map((finding) => resultOf(finding, posix.join(folder, pathOf(finding) ?? settingsFile)));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, results }],
  };
}

function resultOf(finding: Finding, path: string): object {
  const { code, severity, line, culture, key } = finding;
  const uri = path.toWellFormed().split("/").map(encodeURIComponent).join("/");
  // In a SARIF message, brackets make a link and braces a placeholder.
  const text = annotationOf(finding)
    .replace(/[\\[\]]/g, "\\$&")
    .replace(/[{}]/g, "$&$&");
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: { text },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: line ?? 1 } } }],
    partialFingerprints: { "locsync/v1": hash("sha256", findingId(finding)).slice(0, 32) },
    properties: { culture, key },
  };
}
