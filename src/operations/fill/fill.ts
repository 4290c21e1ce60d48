import { SettingsError } from "../../../config/SettingsError.ts";
import { checkProviderType } from "../../../providers/registry.ts";
import type { Translator } from "../../translate/job.ts";
import type { FillOptions } from "../options.ts";
import { openProject } from "../project.ts";
import { fillProject } from "./fillProject.ts";
import type { FillReport } from "./fillReport.ts";

/** Translates what is missing and writes it back. Throws `SettingsError`; every other trouble is in the report. */
export async function fill(options: FillOptions = {}): Promise<FillReport> {
  if (options.provider !== undefined) checkProviderType(options.provider);
  if (options.maxChars !== undefined && !(options.maxChars >= 0))
    throw new SettingsError("maxChars must be 0 or more.");
  const project = await openProject(options, options.to);
  let translator: Translator | undefined;
  const open = async (): Promise<Translator> => {
    translator ??= await (await import("../openTranslator.ts")).openTranslator(project, options);
    return translator;
  };
  try {
    if (!options.logs?.length && !options.scan) return await fillProject(project, open, options);
    return await (await import("../sightings/fillSightings.ts")).fillSightings(project, open, options);
  } finally {
    await translator?.close();
  }
}
