import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../../catalog/problem.ts";
import { compilePatterns } from "../../sightings/logs/LogParser.ts";
import { readLogs } from "../../sightings/logs/readLogs.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { FillOptions } from "../options.ts";
import { type PlanOptions, planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { addSightings, heldProblems } from "../sightings/addSightings.ts";
import type { AddedKey, ChangedFile } from "./fillReport.ts";

interface SightedKeys {
  readonly added: readonly AddedKey[];
  /** The source files that a dry run would add the keys to. */
  readonly files: readonly ChangedFile[];
  /** How the fill that follows must plan, to see the new keys that no source file holds. */
  readonly planOptions: PlanOptions;
  /** Logs and code that could not be read. */
  readonly problems: readonly Problem[];
  /** Keys that were held back. */
  readonly held: readonly Problem[];
}

/** Adds the keys that the logs or the source code name and no file has. It translates nothing. */
export async function addSightedKeys(project: Project, options: FillOptions): Promise<SightedKeys> {
  const { logs = [], scan, signal } = options;
  const patterns = compilePatterns(project.settings.watch?.logPatterns);
  const problems: Problem[] = [];
  const sightings = [
    ...(logs.length > 0 ? await readLogs(project.root, logs, patterns, problems, signal) : []),
    ...(scan ? await missingInCode(project, problems) : []),
  ];
  const { resolutions, added, extra } = await addSightings(project, sightings, { ...options, isFillNext: true });
  const planOptions = { extra, mayBeEmpty: sightings.length > 0 };
  const files = added.flatMap(({ file, catalog }) =>
    file === undefined || !options.dryRun
      ? []
      : { file, isNew: file !== catalog && !existsSync(join(project.root, file)) },
  );
  return { added, files, planOptions, problems, held: heldProblems(resolutions) };
}

async function missingInCode(project: Project, problems: Problem[]): Promise<Sighting[]> {
  const { scanProject } = await import("../../sightings/code/scanProject.ts");
  const { missingSightings } = await import("../scan/missingSightings.ts");
  const code = await scanProject(project.root, project.settings.scan);
  problems.push(...code.problems);
  return missingSightings(project, await planProject(project, { mayBeEmpty: true }), code, undefined, problems);
}
