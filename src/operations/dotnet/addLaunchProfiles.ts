import { existsSync, realpathSync } from "node:fs";
import { delimiter, dirname, join, relative, resolve, sep } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Change, Entry } from "../../catalog/entry.ts";
import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import { describeFileError } from "../../files/fileError.ts";
import { updateFile } from "../../files/updateFile.ts";
import { applyEdits } from "../../formats/applyEdits.ts";
import { editJson } from "../../formats/kit/json/editJson.ts";
import { readJson } from "../../formats/kit/json/readJson.ts";
import type { ProjectOptions } from "../options.ts";
import { projectRoot } from "../project.ts";
import { requireWebProjects } from "./findWebProjects.ts";

export const profileName = "locsync";

export interface LaunchProfileOptions extends ProjectOptions {
  /** The script that this command was started from, for a machine where it is installed nowhere else. */
  readonly launcher: string;
}

export interface LaunchSettingsFile {
  readonly file: string;
  /** False where it had the profile already. */
  readonly isChanged: boolean;
}

/** Gives each ASP.NET Core application a launch profile that runs it under `locsync watch`. The rest of the file stays. */
export async function addLaunchProfiles(options: LaunchProfileOptions): Promise<LaunchSettingsFile[]> {
  const root = projectRoot(options);
  const files: LaunchSettingsFile[] = [];
  for (const project of await requireWebProjects(root)) {
    const file = `${project.folder}Properties/launchSettings.json`;
    try {
      const { isChanged } = await updateFile(root, file, undefined, (text) => ({
        text: withProfile(text, project, root, options),
      }));
      files.push({ file, isChanged });
    } catch (error) {
      throw new SettingsError(`${file} was left as it is: ${describeFileError(error).replace(/\.$/, "")}.`);
    }
  }
  return files;
}

function withProfile(text: string, project: DotnetProject, root: string, options: LaunchProfileOptions): string {
  const entries = readJson(text);
  const profiles = entries.filter(({ key }) => key[0] === "profiles");
  if (profiles.some(({ key }) => String(key[1]).toLowerCase() === profileName)) return text;

  // The first such profile is what a plain `dotnet run` takes. Without one, it would take ours.
  const usual = profiles.find(isProjectProfile)?.key[1];
  const inner = String(usual ?? project.assemblyName);
  const [executablePath = "", ...start] = locsyncCommand(root, project, options.launcher);
  const config = options.config === undefined ? [] : ["--config", options.config];
  const run = ["dotnet", "run", "--project", project.file, "--launch-profile", inner];
  const profile = {
    commandName: "Executable",
    executablePath,
    commandLineArgs: [...start, "-C", portablePath(root, project, root), ...config, "watch", "--", ...run]
      .map(quoted)
      .join(" "),
  };
  const changes: Change[] = [
    ...(usual === undefined ? [{ key: ["profiles", inner, "commandName"], text: "Project" }] : []),
    ...Object.entries(profile).map(([name, value]) => ({ key: ["profiles", profileName, name], text: value })),
  ];
  const { edits, refused } = editJson(text, changes, {
    culture: "",
    order: [...entries, ...changes].map(({ key }) => key),
  });
  if (refused[0]) throw new Error(refused[0].reason);
  return applyEdits(text, edits);
}

function isProjectProfile({ key, text }: Entry): boolean {
  return key.length === 3 && key[2] === "commandName" && text === "Project";
}

/** The profile is committed, so it prefers a way to start locsync that holds on a teammate's machine. */
function locsyncCommand(root: string, project: DotnetProject, launcher: string): string[] {
  for (let folder = root; ; folder = dirname(folder)) {
    const local = join(folder, "node_modules", "locsync", "bin", "locsync.js");
    if (existsSync(local)) return ["node", portablePath(root, project, local)];
    if (dirname(folder) === folder) break;
  }
  // npx puts its own cache on the path, for this run alone.
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
  if (!folders.some((folder) => existsSync(join(folder, "locsync")))) return ["node", realpathSync(resolve(launcher))];
  // On Windows, npm installs a batch file, which only a shell can start.
  return process.platform === "win32" ? ["cmd.exe", "/c", "locsync"] : ["locsync"];
}

/**
 * An IDE expands `$(ProjectDir)`, and may start the command in any folder. `dotnet run` expands nothing, and starts it in
 * the project's folder. `Properties/..` cancels the unexpanded name, so one path serves both.
 */
function portablePath(root: string, { folder }: DotnetProject, path: string): string {
  const steps = relative(join(root, folder), path).split(sep).filter(Boolean);
  return ["$(ProjectDir)Properties", "..", ...steps].join("/");
}

function quoted(argument: string): string {
  return /[\s$]/.test(argument) ? `"${argument}"` : argument;
}
