import { existsSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { languageOf } from "../../catalog/culture.ts";
import type { Problem } from "../../catalog/problem.ts";
import { baseNameOfType } from "../../dotnet/baseNames.ts";
import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import { frameworkMessagesCode, frameworkTexts, messagesCall, messagesClass } from "../../dotnet/frameworkMessages.ts";
import { readCode } from "../../dotnet/readCode.ts";
import { describeFileError } from "../../files/fileError.ts";
import type { AddedKey } from "../fill/fillReport.ts";
import type { ProjectOptions } from "../options.ts";
import { openProject } from "../project.ts";
import { addSightings, heldProblems } from "../sightings/addSightings.ts";
import { namespaceName } from "../types/csharp/memberNames.ts";
import { requireWebProjects } from "./findWebProjects.ts";

export interface FrameworkMessagesReport {
  /** The C# file. */
  readonly file: string;
  /** False where it was there already, and was left as it is. */
  readonly isWritten: boolean;
  /** The line for `Program.cs`. */
  readonly call: string;
  readonly added: readonly AddedKey[];
  readonly problems: readonly Problem[];
}

/**
 * Writes the C# file that routes ASP.NET Core's own messages through the localizer, and adds their texts to its catalog.
 * `chosen` is the project's name, file or folder, where there are several. It translates nothing.
 */
export async function addFrameworkMessages(options: ProjectOptions, chosen?: string): Promise<FrameworkMessagesReport> {
  const project = await openProject(options);
  const application = choose(await requireWebProjects(project.root), chosen);
  const file = `${application.folder}${messagesClass}.cs`;
  const namespace = namespaceName(application.rootNamespace);
  const path = join(project.root, file);
  const isWritten = !existsSync(path);
  if (isWritten) write(path, file, frameworkMessagesCode(namespace));
  const code = readCode(path);
  if (!code.includes(`Add${messagesClass}(`)) {
    throw new SettingsError(`${file} exists, is not the one that locsync writes, and was left as it is. Rename it.`);
  }

  const catalog = baseNameOfType(application, `${namespace}.${messagesClass}`);
  // The user may have taken some out since.
  const texts = frameworkTexts().filter((text) => code.includes(text));
  const sightings = texts.map((key) => ({ key, catalog, isFlat: true, isTrusted: true }));
  const { added, resolutions } = await addSightings(project, sightings);
  // They all go to one catalog, so one line tells why they cannot.
  const problems = heldProblems(resolutions).slice(0, 1);
  const { sourceCulture = "en" } = project.settings;
  if (languageOf(sourceCulture) !== "en" && added[0]) {
    const message = `These texts are English, and the source culture is ${sourceCulture}. Translate their values before you fill.`;
    problems.push({ severity: "warning", code: "source-language", file: added[0].file, message });
  }
  return { file, isWritten, call: messagesCall, added, problems };
}

function choose(projects: readonly DotnetProject[], chosen: string | undefined): DotnetProject {
  const inCsharp = projects.filter(({ file }) => /\.csproj$/i.test(file));
  const wanted = chosen && posix.normalize(chosen.replaceAll("\\", "/")).replace(/\/$/, "").toLowerCase();
  const matches = inCsharp.filter(
    ({ file, folder, assemblyName }) =>
      !wanted || [file, folder.slice(0, -1), assemblyName].some((name) => name.toLowerCase() === wanted),
  );
  if (matches[0] && matches.length === 1) return matches[0];
  if (inCsharp.length === 0) throw new SettingsError("--aspnet-messages writes C#, and no web project here is in C#.");
  const names = inCsharp.map(({ file }) => file).join(", ");
  throw new SettingsError(`Give --aspnet-messages one of these projects: ${names}.`);
}

function write(path: string, file: string, code: string): void {
  try {
    writeFileSync(path, code, { flag: "wx" });
  } catch (error) {
    throw new SettingsError(`${file} cannot be written: ${describeFileError(error)}.`);
  }
}
