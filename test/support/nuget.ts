import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { hasDotnet, needs } from "./needs.ts";

const packages = process.env.NUGET_PACKAGES ?? join(homedir(), ".nuget", "packages");

/** True where `dotnet restore` has been run on the project in this folder, as `.ci/run` does. Tests fetch nothing. */
export function hasPackages(folder: string) {
  const name = readdirSync(folder).find((each) => each.endsWith(".csproj"));
  const references = [...readFileSync(join(folder, `${name}`), "utf8").matchAll(/Include="(.+?)" Version="(.+?)"/g)];
  const isRestored = references.every(([, id, version]) => existsSync(join(packages, id.toLowerCase(), version)));
  return hasDotnet() && needs(`the NuGet packages of ${folder}`, isRestored);
}

/** Builds a copy of the project offline, and returns the folder of its assemblies. */
export function buildCopy(folder: string, copy: string) {
  cpSync(folder, copy, { recursive: true, filter: (path) => !/[\\/](bin|obj)$/.test(path) });
  const flags = ["--source", packages, "--output", "bin", "--disable-build-servers", "-p:NuGetAudit=false"];
  execFileSync("dotnet", ["build", ...flags], { cwd: copy, encoding: "utf8" });
  return join(copy, "bin");
}
