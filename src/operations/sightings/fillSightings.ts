import type { Problem } from "../../catalog/problem.ts";
import { compilePatterns } from "../../sightings/logs/LogParser.ts";
import { readLogs } from "../../sightings/logs/readLogs.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { Translator } from "../../translate/job.ts";
import { fillProject } from "../fill/fillProject.ts";
import type { FillReport } from "../fill/fillReport.ts";
import type { FillOptions } from "../options.ts";
import { planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { addSightings, heldProblems } from "./addSightings.ts";

/** Adds the keys that the logs or the source code name and no file has, then fills the project. */
export async function fillSightings(
  project: Project,
  translator: () => Promise<Translator>,
  options: FillOptions,
): Promise<FillReport> {
  const { logs = [], scan, signal } = options;
  const patterns = compilePatterns(project.settings.watch?.logPatterns);
  const problems: Problem[] = [];
  const sightings = [
    ...(logs.length > 0 ? await readLogs(project.root, logs, patterns, problems, signal) : []),
    ...(scan ? await missingInCode(project, problems) : []),
  ];
  const { resolutions, added, extra } = await addSightings(project, sightings, { ...options, isFillNext: true });
  const mayBeEmpty = sightings.length > 0;
  const report = await fillProject(project, translator, options, () => planProject(project, { extra, mayBeEmpty }));
  return { ...report, added, problems: [...problems, ...report.problems, ...heldProblems(resolutions)] };
}

async function missingInCode(project: Project, problems: Problem[]): Promise<Sighting[]> {
  const { scanProject } = await import("../../sightings/code/scanProject.ts");
  const { missingSightings } = await import("../scan/missingSightings.ts");
  const code = await scanProject(project.root, project.settings.scan);
  problems.push(...code.problems);
  return missingSightings(project, await planProject(project, { mayBeEmpty: true }), code);
}
