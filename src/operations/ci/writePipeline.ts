import { existsSync } from "node:fs";
import { join } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Settings } from "../../../config/settings.ts";
import { describeFileError } from "../../files/fileError.ts";
import { replaceFile } from "../../files/replaceFile.ts";
import { azure } from "./pipelines/azure.ts";
import { github } from "./pipelines/github.ts";
import { gitlab } from "./pipelines/gitlab.ts";
import { jobOf, type Pipeline } from "./pipelines/job.ts";

const systems = { github, gitlab, azure };

export type CiSystem = keyof typeof systems;

/** Writes the scheduled pipeline into the project's folder. It never replaces a file. */
export async function writePipeline(
  root: string,
  system: CiSystem,
  settings: Settings,
  config: string | undefined,
): Promise<Pipeline> {
  const job = jobOf(root, settings, config);
  const { path, text, steps } = await systems[system](job);
  if (existsSync(join(root, path))) {
    throw new SettingsError(`${path} exists and was left as it is. Delete it to start again.`);
  }
  try {
    await replaceFile(root, path, Buffer.from(text), undefined);
  } catch (error) {
    throw new SettingsError(`${path} cannot be written: ${describeFileError(error)}.`);
  }
  const first = [
    job.folder !== "." && `Move it to ${path} in the root of the repository. It already names this folder.`,
    job.archive &&
      `Commit ${job.archive} to this folder ("npm pack" in locsync's own makes it), or change the line that installs it.`,
    job.archive &&
      !!settings.databases?.length &&
      "Add your database's driver (pg, mysql2, tedious or libsql) to the line that installs locsync.",
  ];
  return { path, text, steps: [...first.filter((step) => typeof step === "string"), ...steps] };
}
