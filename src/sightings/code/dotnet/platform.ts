import { catalogNamedFor, likeSiblings } from "../../../dotnet/catalogKinds.ts";
import { findDotnetProjects } from "../../../dotnet/findDotnetProjects.ts";
import type { CsharpFile } from "../csharp/CsharpFile.ts";
import { CsharpFiles } from "../csharp/CsharpFiles.ts";
import { linkCsharp } from "../csharp/linkCsharp.ts";
import type { Platform } from "../platform.ts";
import { oncePerScan } from "../workspace.ts";
import { lexicalRoute } from "./lexicalRoute.ts";

export const projectsIn = oncePerScan(({ root }) => findDotnetProjects(root));

/** C# and its markup. A catalog's name is a base name, such as `App.Resources.Pages.Index`. */
export const dotnet: Platform<CsharpFile> = {
  name: "dotnet",
  projectFiles: /\.(csproj|props)$/i,
  hasBaseNames: true,
  async link(files, workspace, found) {
    const sources = new CsharpFiles(workspace, files);
    const facts = await sources.withLookUps();
    linkCsharp(facts, (name) => sources.declaring(name), await projectsIn(workspace), found);
    found.generated.push(...facts.flatMap(({ generatedFrom }) => generatedFrom ?? []));
    for (const { file, fault } of files) if (fault) found.faults.set(file, fault);
  },
  canRead: () => true,
  resolveUnknown({ name, proposed: [first], folder }, { ids, projects }) {
    if (!name) return first;
    return catalogNamedFor(name, ids, folder) ?? (first && likeSiblings(first, ids, projects)) ?? first;
  },
  route: lexicalRoute,
};
