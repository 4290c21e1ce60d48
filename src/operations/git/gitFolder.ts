import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Git's own folder for the work tree that holds `folder`, found without starting git. */
export function findGitFolder(folder: string): string | undefined {
  const path = join(folder, ".git");
  try {
    if (statSync(path).isDirectory()) return path;
    // A worktree or a submodule has a file that names the folder.
    return resolve(folder, readFileSync(path, "utf8").replace("gitdir:", "").trim());
  } catch {
    return dirname(folder) === folder ? undefined : findGitFolder(dirname(folder));
  }
}

/** The branch that is checked out, or the commit where none is. A commit on the same branch does not change it. */
export function checkedOut(root: string): string | undefined {
  const folder = findGitFolder(root);
  try {
    return folder && readFileSync(join(folder, "HEAD"), "utf8");
  } catch {
    return undefined;
  }
}
