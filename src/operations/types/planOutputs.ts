import { existsSync } from "node:fs";
import { isAbsolute, join, posix, relative, resolve } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { isDotnetOnly } from "../../dotnet/catalogKinds.ts";
import { type DotnetProject, projectOf } from "../../dotnet/findDotnetProjects.ts";

/** One file to generate. Paths are relative to the project's folder, with forward slashes. */
export interface Output {
  readonly file: string;
  readonly language: "typescript" | "csharp";
  /** The ids of its catalogs. */
  readonly catalogs: readonly string[];
}

/** One file for each .NET project and each package that holds catalogs, or else the one file that `out` names. */
export function planOutputs(
  root: string,
  ids: readonly string[],
  projects: readonly DotnetProject[],
  out: string | undefined,
): Output[] {
  const homes = new Map<string, Output & { folder: string; catalogs: string[] }>();
  for (const id of ids) {
    const home = homeOf(root, id, projects);
    if (!homes.get(home.file)?.catalogs.push(id)) homes.set(home.file, { ...home, catalogs: [id] });
  }
  if (out === undefined) return [...homes.values()];

  const file = relative(root, resolve(root, out.replaceAll("\\", "/"))).replaceAll("\\", "/");
  if (/^\.\.(\/|$)/.test(file) || isAbsolute(file))
    throw new SettingsError(`${out} lies outside the project's folder.`);
  if (!/\.(cs|[cm]?ts)$/i.test(file))
    throw new SettingsError(`${out} must end in .ts or .cs, which says the language.`);
  const language = /\.cs$/i.test(file) ? "csharp" : "typescript";
  const alike = [...homes.values()].filter((home) => home.language === language);
  // Outside every application, it serves them all.
  const catalogs =
    projectOf(alike, file)?.catalogs ?? (alike.length > 0 ? alike.flatMap((each) => each.catalogs) : ids);
  return [{ file, language, catalogs }];
}

function homeOf(
  root: string,
  id: string,
  projects: readonly DotnetProject[],
): Omit<Output, "catalogs"> & { folder: string } {
  const project = projectOf(projects, id);
  let folder = posix.dirname(id);
  while (folder !== "." && folder !== "/" && !existsSync(join(root, folder, "package.json")))
    folder = posix.dirname(folder);
  const hasPackage = existsSync(join(root, folder, "package.json"));
  folder = folder === "." || folder === "/" ? "" : `${folder}/`;
  // A web project has a package.json for its tools, and its front end a folder of its own.
  const isScript = hasPackage && project && folder.length > project.folder.length;
  const isDotnet = isDotnetOnly(id) || (project ? !isScript : !hasPackage && projects.length > 0);
  if (!isDotnet) {
    const sources = existsSync(join(root, folder, "src")) ? "src/" : "";
    return { folder, language: "typescript", file: `${folder}${sources}translations.g.ts` };
  }
  folder = (project ?? (projects.length === 1 ? projects[0] : undefined))?.folder ?? "";
  return { folder, language: "csharp", file: `${folder}Translations.g.cs` };
}
