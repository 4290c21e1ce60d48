import { SettingsError } from "../../../config/SettingsError.ts";
import type { FillOptions } from "../options.ts";
import type { Project } from "../project.ts";
import { withIndex } from "../withIndex.ts";
import type { FillReport } from "./fillReport.ts";
import { lazyTranslator } from "./lazyTranslator.ts";

/** Translates what is missing and writes it back. Throws `SettingsError`; every other trouble is in the report. */
export async function fill(options: FillOptions = {}): Promise<FillReport> {
  const { provider, maxChars, omitTexts = false } = options;
  if (provider !== undefined) (await import("../../../providers/registry.ts")).checkProviderType(provider);
  if (maxChars !== undefined && !(maxChars >= 0)) throw new SettingsError("maxChars must be 0 or more.");
  if (!options.dryRun && !looksForKeys(options))
    return withIndex(options, ["fill", provider, omitTexts], (project) => fillOpen(project, options));
  // Such a report cannot be kept: logs, source code and the cached replies that a dry run counts have no stamps.
  const project = await (await import("../project.ts")).openProject(options, options.to);
  const report = await fillOpen(project, options);
  if (!options.dryRun) project.index.save();
  return report;
}

function looksForKeys({ scan, logs = [] }: FillOptions): boolean {
  return scan || logs.length > 0;
}

async function fillOpen(project: Project, options: FillOptions): Promise<FillReport> {
  const { fillProject } = await import("./fillProject.ts");
  const sighted =
    looksForKeys(options) && (await (await import("./addSightedKeys.ts")).addSightedKeys(project, options));
  const translator = lazyTranslator(project, options);
  try {
    if (!sighted) return await fillProject(project, translator.open, options);
    const report = await fillProject(project, translator.open, { ...options, ...sighted.planOptions });
    const files = report.files && [
      ...new Map([...sighted.files, ...report.files].map((each) => [each.file, each])).values(),
    ];
    const problems = [...sighted.problems, ...report.problems, ...sighted.held];
    return { ...report, ...(files && { files }), added: sighted.added, problems };
  } finally {
    await translator.close();
  }
}
