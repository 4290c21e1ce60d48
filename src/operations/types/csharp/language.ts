import { join } from "node:path";
import { isDotnetOnly } from "../../../dotnet/catalogKinds.ts";
import { projectOf } from "../../../dotnet/findDotnetProjects.ts";
import { readCode } from "../../../dotnet/readCode.ts";
import { type Language, packageOf, withoutCulture } from "../language.ts";
import { namespaceName } from "./memberNames.ts";
import { printCsharp } from "./printCsharp.ts";

const resourcesFolder = /^(\w*resources|properties|locali[sz]ation|locales?|lang\w*|i18n|strings)\/(?=.)/i;

export const csharp: Language = {
  files: /\.cs$/i,
  applicationOf(id, { root, projects }) {
    const project = projectOf(projects, id);
    const packageFolder = packageOf(root, id);
    // A web project has a package.json for its tools, and its front end a folder of its own.
    const isInProject = project && (packageFolder ?? "").length <= project.folder.length;
    const isBesideProjects = !project && packageFolder === undefined && projects.length > 0;
    if (!isDotnetOnly(id) && !isInProject && !isBesideProjects) return undefined;
    const folder = (project ?? (projects.length === 1 ? projects[0] : undefined))?.folder ?? "";
    return { folder, file: `${folder}Translations.g.cs` };
  },
  /** Its path below the resources' folder. */
  catalogName(id, file, { projects }) {
    const folder = projectOf(projects, file)?.folder ?? "";
    const path = withoutCulture(id.startsWith(folder) ? id.slice(folder.length) : id).replace(/\.\w+$/, "");
    return path.replace(resourcesFolder, "") || "Texts";
  },
  print(catalogs, file, { root, projects, namespace }) {
    const project = projectOf(projects, file);
    const xml = project ? readCode(join(root, project.file)) : "";
    const hasMvc = /Microsoft\.(NET\.Sdk\.Web|AspNetCore\.(App|Mvc|Mvc\.Localization))["']/i.test(xml);
    const hasLocalizer = /Include=["'](Microsoft\.Extensions\.Localization|XLocalizer|J18n["'])/i.test(xml);
    return printCsharp(catalogs, {
      namespace: namespace ?? (project ? namespaceName(project.rootNamespace) : "Translations"),
      localizers: hasMvc ? ["string", "html"] : hasLocalizer ? ["string"] : [],
    });
  },
};
