import { SettingsError } from "../../../config/SettingsError.ts";
import { checkProviderType } from "../../../providers/registry.ts";
import type { FillOptions } from "../options.ts";
import { openProject } from "../project.ts";
import { fillProject } from "./fillProject.ts";
import type { FillReport } from "./fillReport.ts";
import { lazyTranslator } from "./lazyTranslator.ts";

/** Translates what is missing and writes it back. Throws `SettingsError`; every other trouble is in the report. */
export async function fill(options: FillOptions = {}): Promise<FillReport> {
  if (options.provider !== undefined) checkProviderType(options.provider);
  if (options.maxChars !== undefined && !(options.maxChars >= 0))
    throw new SettingsError("maxChars must be 0 or more.");
  const project = await openProject(options, options.to);
  const looksForKeys = options.scan || Boolean(options.logs?.length);
  const sighted = looksForKeys && (await (await import("./addSightedKeys.ts")).addSightedKeys(project, options));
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
