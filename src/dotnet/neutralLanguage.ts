import { join, posix } from "node:path";
import { parseNamedCulture } from "../catalog/culture.ts";
import { listFolder } from "../files/consulted.ts";
import { readTextFile } from "../files/readTextFile.ts";

const projectFile = /\.(cs|vb|fs)proj$|^Directory\.Build\.props$/i;
const declaration =
  /<(?:Neutral|Default)Language>\s*([\w-]+)\s*<|^\s*\[assembly:[\w\s.]*NeutralResourcesLanguage\w*\(\s*"([\w-]+)"/m;

/** Gives a function that finds the source culture which the .NET project around a file declares. */
export function neutralLanguageFinder(root: string): (path: string) => string | undefined {
  const known = new Map<string, string | undefined>();
  const inFolder = (folder: string): string | undefined => {
    if (!known.has(folder)) {
      known.set(
        folder,
        declaredIn(join(root, folder)) ?? (folder === "." ? undefined : inFolder(posix.dirname(folder))),
      );
    }
    return known.get(folder);
  };
  return (path) => inFolder(posix.dirname(path));
}

function declaredIn(folder: string): string | undefined {
  try {
    const projects = listFolder(folder)
      .map(({ name }) => name)
      .filter((name) => projectFile.test(name));
    for (const name of projects.length > 0 ? [...projects, "AssemblyInfo.cs", "Properties/AssemblyInfo.cs"] : []) {
      const found = declaration.exec(readTextFile(join(folder, name))?.text.replace(/<!--.*?-->/gs, "") ?? "");
      if (found) return parseNamedCulture(found[1] ?? found[2] ?? "");
    }
  } catch {
    // A project file that cannot be read declares nothing, and is the compiler's to report.
  }
  return undefined;
}
