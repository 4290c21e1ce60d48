import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { type Settings, settingsFile } from "../../../config/settings.ts";
import type { Problem } from "../../catalog/problem.ts";
import { describeFileError } from "../../files/fileError.ts";
import { type CiSystem, writePipeline } from "../ci/writePipeline.ts";
import { addUnionMerge } from "../git/addUnionMerge.ts";
import { loadProjectSettings } from "../loadProjectSettings.ts";
import type { ProjectOptions } from "../options.ts";
import { projectRoot } from "../project.ts";
import { proposeSettings } from "./proposeSettings.ts";

export interface InitOptions extends ProjectOptions {
  /** Write a pipeline for this system too. Settings that exist are then kept. */
  readonly ci?: CiSystem;
  /** There is more to set up, so settings that exist are no mistake. */
  readonly keepsSettings?: boolean;
  /** Gets what was detected, and gives the settings to write. */
  confirm(proposed: Settings, problems: readonly Problem[]): Promise<Settings>;
  onSettingsWritten(name: string, settings: Settings, text: string): void;
  /** This file now tells git to keep both sides of the ledger in a merge. */
  onUnionMerge?(name: string): void;
}

/** Writes the settings that detection proposes. Returns the pipeline, where one was asked for. */
export async function init(options: InitOptions): Promise<Awaited<ReturnType<typeof writePipeline>> | undefined> {
  const { ci, config } = options;
  const root = projectRoot(options);
  const name = config ?? settingsFile;
  const isNew = !existsSync(resolve(root, name));
  if (isNew) await writeSettings(root, name, options);
  else if (!ci && !options.keepsSettings)
    throw new SettingsError(`${name} exists and was left as it is. Delete it to start again.`);
  const pipeline = ci && (await writePipeline(root, ci, await loadProjectSettings(root, config), config));
  // A nightly branch changes the ledger too, so settings that were written by hand need the line as well.
  const attributes = (isNew || ci) && (await addUnionMerge(root));
  if (attributes) options.onUnionMerge?.(attributes);
  return pipeline;
}

async function writeSettings(root: string, name: string, options: InitOptions): Promise<void> {
  const problems: Problem[] = [];
  const settings = await options.confirm(await proposeSettings(root, process.env, problems), problems);
  const text = JSON.stringify(settings, null, 2);
  try {
    writeFileSync(resolve(root, name), `${text}\n`, { flag: "wx" });
  } catch (error) {
    throw new SettingsError(`${name} cannot be written: ${describeFileError(error)}.`);
  }
  options.onSettingsWritten(name, settings, text);
}
