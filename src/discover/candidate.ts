import type { ResourceSettings } from "../../config/settings.ts";
import type { ProjectFiles } from "../formats/format.ts";
import { unlessUnreadable } from "../formats/kit/unlessUnreadable.ts";
import type { FormatRegistration } from "../formats/registration.ts";
import type { Declaration } from "./frameworks/framework.ts";
import type { FileGroup } from "./groupFiles.ts";
import type { Search } from "./search.ts";

/** Files whose names say that they may be a catalog. */
export interface Candidate extends FileGroup {
  readonly format: FormatRegistration;
  /** The resource of the settings, or the detected one. Its candidates share the object. */
  readonly resource: ResourceSettings;
  /** `settings` and `framework` are believed. `name` is a guess, which the content must bear out. */
  readonly foundBy: "settings" | "framework" | "name";
  /** What frameworks' settings say about it, the one that names it first. */
  readonly declarations: readonly Declaration[];
  /** Why its format only names such files. */
  readonly doubt?: string;
}

/** Why a candidate is left alone. */
export interface Objection {
  /** A sentence. */
  readonly reason: string;
  /** Set for a doubt, which every run reports: the sentence that names the setting which decides. */
  readonly advice?: string;
}

/** Adds the source file that the format keeps under another name. */
export function candidateOf(
  group: FileGroup,
  origin: Pick<Candidate, "format" | "resource" | "foundBy">,
  files: ProjectFiles,
): Candidate {
  const neutral = group.neutral ?? unlessUnreadable(() => origin.format.sourceOf?.(group.template, files));
  return { ...group, neutral, ...origin, declarations: [] };
}

/** The advice for a doubtful candidate: the line that makes it a resource. */
export function listingAdvice({ template, format, resource }: Candidate): string {
  const named = format.recognises ? `, "format": "${format.name}"` : "";
  const source = resource.source ? `, "source": ${JSON.stringify(resource.source)}` : "";
  return `To fill it, add { "path": ${JSON.stringify(template)}${named}${source} } to "resources".`;
}

export function passOver(search: Search, candidate: Candidate, { reason, advice }: Objection): void {
  if (advice) {
    const file = candidate.files.size === 0 ? (candidate.neutral ?? candidate.template) : candidate.template;
    search.problems.push({ severity: "warning", code: "doubtful", file, message: `Skipped: ${reason} ${advice}` });
  }
  explain(search, candidate, candidate.format.name, false, () => (advice ? `${reason} ${advice}` : reason));
}

/** Notes a verdict on each of a group's files. A later verdict on a file replaces an earlier one, unless that took it. */
export function explain(
  { verdicts }: Search,
  group: FileGroup,
  format: string | undefined,
  taken: boolean,
  reasonFor: (culture: string | undefined, file: string) => string,
): void {
  if (!verdicts) return;
  const note = (file: string, culture: string | undefined): void => {
    if (!taken && verdicts.get(file)?.taken) return;
    verdicts.set(file, { file, taken, format, culture, catalog: group.template, reason: reasonFor(culture, file) });
  };
  for (const [culture, { path }] of group.files) note(path, culture);
  if (group.neutral) note(group.neutral, undefined);
  for (const { file, message } of group.skipped) {
    verdicts.set(file, {
      file,
      taken: false,
      format,
      catalog: group.template,
      reason: message.replace("Skipped: ", ""),
    });
  }
}
