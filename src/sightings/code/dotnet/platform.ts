import {
  catalogNamedFor,
  isDictionary,
  isEmbedded,
  isPortableObject,
  likeSiblings,
} from "../../../dotnet/catalogKinds.ts";
import { CsharpFile } from "../csharp/CsharpFile.ts";
import { CsharpFiles } from "../csharp/CsharpFiles.ts";
import { linkCsharp } from "../csharp/linkCsharp.ts";
import type { Platform } from "../platform.ts";
import { linkXaml } from "../xaml/linkXaml.ts";
import type { XamlFacts } from "../xaml/readXaml.ts";
import { isAbpCatalog } from "./abpRoute.ts";
import { namesIn, projectsIn, resourceClassesIn } from "./projects.ts";
import { dotnetRouter } from "./router.ts";

// ABP builds these keys itself, from the names of properties, enums and error codes.
const abpConvention = /^(DisplayName|Enum):|^[\w.]+:\d+$/;

/** C# and its markup. A catalog's name is a base name, such as `App.Resources.Pages.Index`. */
export const dotnet: Platform<CsharpFile | XamlFacts> = {
  name: "dotnet",
  projectFiles: /\.(csproj|props)$/i,
  hasBaseNames: true,
  async link(all, workspace, found) {
    const files = all.filter((each) => each instanceof CsharpFile);
    const markup = all.flatMap((each) => (each instanceof CsharpFile ? [] : each));
    const sources = new CsharpFiles(workspace.root, files, await namesIn(workspace));
    const solution = {
      files: await sources.withLookUps(),
      declaring: (name: string) => sources.declaring(name),
      projects: await projectsIn(workspace),
      classes: await resourceClassesIn(workspace),
      functions: (await namesIn(workspace)).functions,
    };
    linkCsharp(solution, linkXaml(markup, found), found);
    for (const { file, fault, facts } of files) {
      if (fault) found.faults.set(file, fault);
      if (facts?.isGenerated) found.generated.add(file);
    }
  },
  canRead: () => true,
  resolveUnknown({ name, proposed: [first], folder }, { ids, projects }) {
    if (!name) return first;
    return catalogNamedFor(name, ids, folder) ?? (first && likeSiblings(first, ids, projects)) ?? first;
  },
  router: dotnetRouter,
  namesInCode(key, plan, catalogs) {
    const { id } = plan.catalog;
    if (isPortableObject(id) || isAbpCatalog(plan, catalogs)) return key.length > 1 ? [key.slice(1).join("__")] : [];
    const name = key.join(".");
    // Markup names the control in `Title.Text`, and a helper may add the start of `Text.Title`.
    if (isEmbedded(id)) return [name.slice(0, Math.max(0, name.lastIndexOf(".")))];
    return isDictionary(id) ? [name.slice(name.indexOf(".") + 1)] : [];
  },
  impliedUse: (key, plan, catalogs) =>
    abpConvention.test(String(key[1])) && isAbpCatalog(plan, catalogs)
      ? "ABP may look it up by convention."
      : undefined,
};
