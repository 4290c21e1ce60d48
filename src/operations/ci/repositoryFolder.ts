import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";

/** The way from the root of its git repository to the project, with forward slashes. Empty at the root, or outside git. */
export function repositoryFolder(root: string): string {
  for (let folder = root; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return relative(folder, root).replaceAll("\\", "/");
    if (folder === dirname(folder)) return "";
  }
}
