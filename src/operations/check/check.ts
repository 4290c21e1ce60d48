import { rules } from "../../../config/checkCodes.ts";
import type { CheckSettings } from "../../../config/checkSettings.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { ProjectOptions } from "../options.ts";
import { planProject } from "../planProject.ts";
import { openProject } from "../project.ts";
import { type Coverage, coverageOf } from "../status.ts";
import { defaultBaseline, readBaseline, writeBaseline } from "./baseline.ts";
import { duplicates } from "./duplicates.ts";
import { entryFindings } from "./entryFindings.ts";
import { createEntryVerifier } from "./entryVerifier.ts";
import { type Finding, findingId, type Observation } from "./finding.ts";
import { coverageFindings, minimumsOf } from "./minimums.ts";

export interface CheckOptions extends ProjectOptions {
  /** Also compare the keys with those that the source code uses. */
  readonly scan?: boolean;
  /** First write today's findings to the baseline. Without it, nothing is written. */
  readonly updateBaseline?: boolean;
}

export interface CheckReport {
  readonly errors: number;
  readonly warnings: number;
  /** Those that the baseline does not accept: errors first, then by code, file and line. */
  readonly findings: readonly Finding[];
  readonly cultures: readonly Coverage[];
  /** `accepted` findings are left out. `fixed` ones are in the baseline, and no longer occur. */
  readonly baseline: { readonly file: string; readonly accepted: number; readonly fixed: number };
}

/** Finds what is missing or broken. It needs no key and sends nothing. Throws `SettingsError`. */
export async function check(options: CheckOptions = {}): Promise<CheckReport> {
  const project = await openProject(options);
  const settings = project.settings.check ?? {};
  const file = settings.baseline ?? defaultBaseline;
  let known = readBaseline(project.root, file);
  const plan = await planProject(project, { mayBeEmpty: options.scan });
  const plans = plan.catalogs.flatMap((catalog) => catalog.cultures);
  const names = [...new Set(plans.map((each) => each.culture))];
  const cultures = names.map((culture) => coverageOf(culture, plans));
  const minimums = minimumsOf(project.settings, names);

  const verify = createEntryVerifier(project.settings, plan.catalogs);
  const code = options.scan ? await (await import("./codeFindings.ts")).codeFindings(project, plan) : undefined;
  const problems = [...plan.problems, ...(code?.problems ?? [])];
  const observations = [
    ...(code?.observations ?? []),
    ...plan.catalogs.flatMap((each) => [...duplicates(each.catalog), ...entryFindings(each, verify)]),
    ...coverageFindings(minimums, cultures),
    ...problems.map(observationOf),
  ];
  const all = observations.flatMap((observation) => judge(observation, settings, minimums) ?? []);

  // A baseline holds no figure, so accepting low coverage once would accept any coverage for ever.
  const present = new Set(all.filter((finding) => finding.code !== "LOC011").map(findingId));
  if (!options.scan) for (const id of known) if (/^\["LOC00[12]"/.test(id)) present.add(id);
  if (options.updateBaseline) {
    await writeBaseline(project.root, file, present);
    known = present;
  }
  const findings = all.filter((finding) => finding.code === "LOC011" || !known.has(findingId(finding))).sort(inOrder);
  const errors = findings.filter((finding) => finding.severity === "error").length;
  const fixed = [...known].filter((id) => !present.has(id)).length;
  const baseline = { file, accepted: all.length - findings.length, fixed };
  return { errors, warnings: findings.length - errors, findings, cultures, baseline };
}

function judge(
  { code, severity: milder, isUncertain, file, line, catalog, culture, key, message, fix }: Observation,
  settings: CheckSettings,
  minimums: ReadonlyMap<string, number>,
): Finding | undefined {
  // A minimum would mean nothing if each missing text failed the check by itself.
  const isAllowed = code === "LOC003" && minimums.has(culture ?? "");
  const severity = settings.severity?.[code] ?? milder ?? (isAllowed ? "warning" : rules[code].severity);
  if (severity === "off") return undefined;
  return { code, severity: isUncertain ? "warning" : severity, file, line, catalog, culture, key, message, fix };
}

function observationOf({ severity, code, ...problem }: Problem): Observation {
  if (code === "unscanned") return { ...problem, code: "LOC014", fix: 'Correct it, or list it in "scan.exclude".' };
  return severity === "error"
    ? { ...problem, code: "LOC013", fix: 'Correct it, or leave it out with "exclude" in the settings.' }
    : { ...problem, code: "LOC014", fix: "Correct the name or the settings, unless this is meant." };
}

function inOrder(a: Finding, b: Finding): number {
  for (const field of ["severity", "code", "file"] as const) {
    if (a[field] !== b[field]) return (a[field] ?? "") < (b[field] ?? "") ? -1 : 1;
  }
  return (a.line ?? 0) - (b.line ?? 0);
}
