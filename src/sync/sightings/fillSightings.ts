import type { Sighting } from "../../detect/sighting.ts";
import type { Translator } from "../../translate/job.ts";
import { fillProject } from "../fillProject.ts";
import type { FillReport } from "../fillReport.ts";
import type { FillOptions } from "../options.ts";
import { planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { addSightings, heldProblems } from "./addSightings.ts";

/** Adds the sighted keys that are new, then fills the project. */
export async function fillSightings(
  project: Project,
  translator: () => Promise<Translator>,
  options: FillOptions,
  sightings: readonly Sighting[],
): Promise<FillReport> {
  const { resolutions, added, extra } = await addSightings(project, sightings, { ...options, isFillNext: true });
  const mayBeEmpty = sightings.length > 0;
  const report = await fillProject(project, translator, options, () => planProject(project, { extra, mayBeEmpty }));
  return { ...report, added, problems: [...report.problems, ...heldProblems(resolutions)] };
}
