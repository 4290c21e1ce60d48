import { groupBy } from "../../catalog/groupBy.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { CodeScan } from "../../sightings/code/codeScan.ts";
import type { Catalogs } from "../../sightings/code/platform.ts";
import { count, grouped } from "../../wording/count.ts";
import { shorten } from "../../wording/shorten.ts";
import type { Project } from "../project.ts";
import type { Match } from "./match.ts";
import { ownFiles } from "./mentions.ts";
import { suggestFunctions } from "./suggestFunctions.ts";

const mostNamed = 12;
/** Finding them reads every file, so the daemon does that once, and not on each save. */
const suggestions = new WeakMap<Project, Problem[]>();

/** What a scan could not compare, so that a clean result is not taken for more than it is. */
export function gapsOf(project: Project, scan: CodeScan, catalogs: Catalogs, matches: readonly Match[]): Problem[] {
  const doubted = matches.filter(({ doubt }) => doubt !== undefined);
  const unchecked = [...groupBy(doubted, ({ doubt = "" }) => doubt)].map(([doubt, group]): Problem => {
    const keys = [...new Set(group.map(({ sighting }) => `"${shorten(sighting.key, 40)}"`))];
    const more = keys.length > mostNamed ? ` and ${grouped(keys.length - mostNamed)} more` : "";
    const message = `${count(keys.length, "key")} could not be checked, because ${doubt}: ${keys.slice(0, mostNamed).join(", ")}${more}.`;
    const { file, line } = (group[0] as Match).sighting;
    return { severity: "warning", code: "unchecked", file, line, message };
  });
  const suggested =
    suggestions.get(project) ??
    suggestFunctions(project.root, ownFiles(scan.files, scan, catalogs), [...catalogs.plans.values()], matches);
  suggestions.set(project, suggested);
  const problems = [...unchecked, ...suggested];
  if (matches.length + scan.computed.length === 0) {
    const message = "The scan found no look-up in the source code, so no key was compared.";
    problems.push({ severity: "warning", code: "no-look-ups", message });
  }
  return problems;
}

/** Why each missing key is not added, at its first use. */
export function refusalsOf(matches: readonly Match[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const { sighting, catalog, isMissing, refusal } of matches) {
    const { file, line, key } = sighting;
    const id = JSON.stringify([catalog, key]);
    if (!isMissing || !refusal || problems.has(id)) continue;
    problems.set(id, { severity: "warning", code: "held", file, line, key, message: refusal });
  }
  return [...problems.values()];
}
