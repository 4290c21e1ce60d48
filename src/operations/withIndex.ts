import { join, resolve } from "node:path";
import { Consulted } from "../files/consulted.ts";
import { IndexFile } from "../files/IndexFile.ts";
import { confirmStamps, type Stamps } from "../files/stamps.ts";
import type { FillOptions } from "./options.ts";
import type { Project } from "./project.ts";

/** A run's report, with the stamps of all that the run read. */
interface LastRun<Report> extends Stamps {
  readonly report: Report;
}

/**
 * Gives the report of the last such run if nothing that it read has changed. Otherwise it opens the project, runs, and
 * saves the index. `question` names the command and every option that bears on its report. The rest of locsync is
 * loaded only where the last report no longer holds.
 */
export async function withIndex<Report>(
  options: Pick<FillOptions, "cwd" | "config" | "env" | "to">,
  question: readonly unknown[],
  run: (project: Project) => Promise<Report>,
): Promise<Report> {
  const root = resolve(options.cwd ?? ".");
  const fileIn = (cache: string): IndexFile =>
    new IndexFile(cache, root, "report", [options.config, options.to, ...question]);
  // The settings are among what was stamped, so the usual place can be tried without reading them.
  const usualCache = join(root, ".locsync");
  const known = recall<Report>(fileIn(usualCache));
  if (known) return known;

  const { openProject } = await import("./project.ts");
  const consulted = new Consulted();
  const project = await consulted.during(() => openProject(options, options.to));
  const { cache, settings } = project;
  // A database changes without any file changing.
  const file = cache === undefined || settings.databases?.length ? undefined : fileIn(cache);
  const elsewhere = file && cache !== usualCache ? recall<Report>(file) : undefined;
  if (elsewhere) return elsewhere;

  const report = await consulted.during(() => run(project));
  project.index.save();
  if (file && consulted.isRepeatable) remember(file, { ...consulted.stamps(), report });
  return report;
}

function recall<Report>(file: IndexFile): Report | undefined {
  const bytes = file.read();
  if (!bytes) return undefined;
  const last: LastRun<Report> = JSON.parse(bytes.toString());
  const stamps = confirmStamps(last);
  // Later runs then need not hash the files that have settled.
  if (stamps && stamps !== last) remember(file, { ...last, ...stamps });
  return stamps && last.report;
}

function remember<Report>(file: IndexFile, run: LastRun<Report>): void {
  file.write(Buffer.from(JSON.stringify(run)));
}
