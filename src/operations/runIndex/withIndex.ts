import { join, resolve } from "node:path";
import { Consulted } from "../../files/consulted.ts";
import type { FillOptions } from "../options.ts";
import type { Project } from "../project.ts";
import { IndexFile } from "./IndexFile.ts";

/**
 * Gives the report of the last such run if nothing that it read has changed, and else opens the project and runs.
 * `question` names the command and its options. The rest of locsync is loaded only where the index has no answer.
 */
export async function withIndex<Report>(
  options: Pick<FillOptions, "cwd" | "config" | "env" | "to">,
  question: readonly unknown[],
  run: (project: Project) => Promise<Report>,
): Promise<Report> {
  const root = resolve(options.cwd ?? ".");
  const indexIn = (cache: string): IndexFile<Report> =>
    new IndexFile(cache, root, [options.config, options.to, ...question]);
  // The settings are among what an index has stamped, so the usual place can be tried without reading them.
  const usualCache = join(root, ".locsync");
  const known = indexIn(usualCache).recall();
  if (known) return known;

  const { openProject } = await import("../project.ts");
  const consulted = new Consulted();
  const project = await consulted.during(() => openProject(options, options.to));
  // A database changes without any file changing.
  const cache = project.settings.databases?.length ? undefined : await cacheFolder(project, options.env);
  if (cache === undefined) return run(project);
  const elsewhere = cache === usualCache ? undefined : indexIn(cache).recall();
  if (elsewhere) return elsewhere;

  const report = await consulted.during(() => run(project));
  if (consulted.isRepeatable) indexIn(cache).remember(consulted, report);
  return report;
}

/** `undefined` where the setting is wrong. A run that needs the cache reports that. */
async function cacheFolder(
  { root, settings }: Project,
  env: FillOptions["env"] = process.env,
): Promise<string | undefined> {
  const { cachePlace } = await import("../../translate/cache/cachePlace.ts");
  try {
    if (!settings.cache?.includes("${")) return cachePlace(root, settings, {}).cache;
    const { loadEnvironment } = await import("../../../config/loadEnvironment.ts");
    return cachePlace(root, settings, loadEnvironment(root, env)).cache;
  } catch {
    return undefined;
  }
}
