import { join } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { type DotnetProject, findDotnetProjects } from "../../dotnet/findDotnetProjects.ts";
import { readCode } from "../../dotnet/readCode.ts";

/** The ASP.NET Core applications under a folder. */
export async function findWebProjects(root: string): Promise<DotnetProject[]> {
  const projects = await findDotnetProjects(root);
  return projects.filter(({ file }) => /["']Microsoft\.NET\.Sdk\.Web["'/]/i.test(readCode(join(root, file))));
}

/** Throws `SettingsError` where there is none. */
export async function requireWebProjects(root: string): Promise<DotnetProject[]> {
  const projects = await findWebProjects(root);
  if (projects.length > 0) return projects;
  throw new SettingsError(
    `There is no ASP.NET Core project in ${root}: no project file has Sdk="Microsoft.NET.Sdk.Web".`,
  );
}
