import { posix } from "node:path";
import { type DotnetProject, projectOf } from "./findDotnetProjects.ts";

/** No code but .NET's can read the catalog. */
export function isDotnetOnly(catalogId: string): boolean {
  return /\.(res[xw]|a?xaml)$/i.test(catalogId);
}

/** The build embeds the catalog, so only .NET's rules for names can say where a new one goes. */
export function isEmbedded(catalogId: string): boolean {
  return /\.res[xw]$/i.test(catalogId);
}

/** `IStringLocalizer` reads such a catalog, and shows the key where it finds no text. So it may have no source file. */
export function isReadByLocalizer(catalogId: string): boolean {
  return /\.resx$/i.test(catalogId);
}

/** Libraries that keep JSON or XML in place of resx name a file for the end of the base name. One in `folder` wins a tie. */
export function catalogNamedFor(baseName: string, ids: readonly string[], folder: string): string | undefined {
  const wanted = baseName.toLowerCase().split(/[.+]/).reverse();
  const scored = ids
    .filter((id) => !isDotnetOnly(id))
    .map((id) => {
      const path = id.toLowerCase().replace(/[/._-]?\{culture\}|\.\w+$/g, "");
      const parts = path.split(/[/.+]/).reverse();
      const firstDifference = parts.findIndex((part, index) => part !== wanted[index]);
      const matching = firstDifference < 0 ? parts.length : firstDifference;
      const coversFileName = matching >= path.slice(path.lastIndexOf("/") + 1).split(/[.+]/).length;
      return { id, score: coversFileName ? 2 * matching + Number(id.startsWith(folder)) : 0 };
    });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.id;
}

/** In a project that keeps its texts in JSON or XML, nothing would read a new resx file. This is the catalog to create. */
export function likeSiblings(
  resx: string,
  ids: readonly string[],
  projects: readonly DotnetProject[],
): string | undefined {
  const project = projectOf(projects, resx);
  if (!project || !isDotnetOnly(resx)) return undefined;
  const inProject = ids.filter((id) => projectOf(projects, id) === project);
  const sibling = inProject.find((id) => /(^|\/)\p{Lu}[^/]*\.\{culture\}\.(json|xml)$/u.test(id));
  if (!sibling || inProject.some(isReadByLocalizer)) return undefined;
  const [folder, stem] = [posix.dirname(sibling), posix.basename(resx, ".{culture}.resx")];
  // XLocalizer names the file as the resx would be named. J18n takes the type's own name.
  const name = posix.dirname(resx) === folder ? stem : stem.slice(stem.lastIndexOf(".") + 1);
  return posix.join(folder, `${name}.{culture}${posix.extname(sibling)}`);
}

/** Windows' resource loader reads it. */
export function isResw(catalogId: string): boolean {
  return /\.resw$/i.test(catalogId);
}

/** A XAML resource dictionary. */
export function isDictionary(catalogId: string): boolean {
  return /\.a?xaml$/i.test(catalogId);
}

/** Orchard Core's localizer reads it. */
export function isPortableObject(catalogId: string): boolean {
  return /\.pot?$/i.test(catalogId);
}
