import type { DotnetProject } from "./findDotnetProjects.ts";

/** The base name that `IStringLocalizer<T>` looks in, for a type of this project: `App.Models.Order+Line`. */
export function baseNameOfType(project: DotnetProject, fullName: string): string {
  return project.resourcesPath ? rebased(project, fullName, project.localizerNamespace) : fullName;
}

/** The base name for `IStringLocalizerFactory.Create(name, assemblyName)`. */
export function baseNameOfName(project: DotnetProject, name: string): string {
  return rebased(project, name, project.assemblyName);
}

/** The base name that `IViewLocalizer` looks in. `file` is relative to the root, as the project's folder is. */
export function baseNameOfView(project: DotnetProject, file: string): string {
  const name = file.slice(project.folder.length).replace(/\.[^./]*$/, "");
  return baseNameOfName(project, `${project.assemblyName}.${name.replaceAll("/", ".")}`);
}

function rebased({ localizerNamespace, resourcesPath }: DotnetProject, name: string, prefix: string): string {
  const rest = name.startsWith(`${prefix}.`) ? name.slice(prefix.length + 1) : name;
  return [localizerNamespace, resourcesPath.replaceAll("/", "."), rest].filter(Boolean).join(".");
}
