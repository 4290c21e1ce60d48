import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

// Git holds this lock while it changes the working tree. One that is older was left by a crash, or by an open editor.
const indexLockMs = 10_000;
const longOperations = [
  ["rebase-merge", "rebase"],
  ["rebase-apply", "rebase"],
  ["BISECT_START", "bisect"],
] as const;

/** What git is doing to the working tree, read from its folder so that git need not be installed. */
export class GitState {
  readonly #folder: string | undefined;

  constructor(root: string) {
    this.#folder = findGitFolder(root);
  }

  /** Files are being replaced just now, so some are of one branch and some of another. */
  isSwitching(): boolean {
    return Date.now() - (this.#changedAt("index.lock") ?? 0) < indexLockMs;
  }

  /** An operation that stops at the first file which somebody else changes. */
  longOperation(): string | undefined {
    return longOperations.find(([name]) => this.#changedAt(name) !== undefined)?.[1];
  }

  isBusy(): boolean {
    return this.isSwitching() || this.longOperation() !== undefined;
  }

  /** Changes with every switch of branch. */
  head(): number | undefined {
    return this.#changedAt("HEAD");
  }

  #changedAt(name: string): number | undefined {
    try {
      return this.#folder ? statSync(join(this.#folder, name), { throwIfNoEntry: false })?.mtimeMs : undefined;
    } catch {
      return undefined;
    }
  }
}

function findGitFolder(folder: string): string | undefined {
  const path = join(folder, ".git");
  try {
    if (statSync(path).isDirectory()) return path;
    // A worktree or a submodule has a file that names the folder.
    return resolve(folder, readFileSync(path, "utf8").replace("gitdir:", "").trim());
  } catch {
    return dirname(folder) === folder ? undefined : findGitFolder(dirname(folder));
  }
}
