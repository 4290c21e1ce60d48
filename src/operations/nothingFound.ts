import { SettingsError } from "../../config/SettingsError.ts";
import type { Problem } from "../catalog/problem.ts";

/** For a project with no catalog: throws, unless a problem is the whole answer or the application only has no texts yet. */
export function requireCatalogs(root: string, problems: readonly Problem[]): void {
  if (!problems.some(({ severity, code }) => severity === "error" || code === "no-files-yet"))
    throw nothingFound(root, problems);
}

export function nothingFound(root: string, problems: readonly Problem[]): SettingsError {
  const causes = problems.map((problem) => `${problem.file ? `${problem.file}: ` : ""}${problem.message} `).join("");
  if (problems.some(({ code }) => code === "doubtful" || code === "unsupported" || code === "other-project"))
    return new SettingsError(`No culture files can be filled in ${root}. ${causes.trimEnd()}`);
  const example = '"resources": [{ "path": "locales/{culture}.json" }]';
  return new SettingsError(
    `No culture files were found in ${root}. ${causes}Say where they are in the settings: ${example}. ` +
      '"locsync status --explain" lists the files that were passed over.',
  );
}
