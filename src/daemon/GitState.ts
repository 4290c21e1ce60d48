import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { findGitFolder } from "../operations/git/gitFolder.ts";

// Git holds this lock while it changes the working tree. One that is older was left by a crash, or by an open editor.
const indexLockMs = 10_000;
const longOperations = [
  ["rebase-merge", "rebase"],
  ["rebase-apply", "rebase"],
  ["BISECT_START", "bisect"],
  ["MERGE_HEAD", "merge"],
  ["CHERRY_PICK_HEAD", "cherry-pick"],
  ["REVERT_HEAD", "revert"],
] as const;
// A squashed merge, `cherry-pick -n` and `stash pop` leave no head when they conflict, but one of these. So may a merge that has ended.
const signsOfMerging = ["AUTO_MERGE", "MERGE_MSG"];

/** What git is doing to the working tree, read from its folder so that git need not be installed. */
export class GitState {
  readonly #root: string;
  readonly #folder: string | undefined;
  #conflicts: { readonly indexChangedAt: number | undefined; readonly exist: boolean } | undefined;

  constructor(root: string) {
    this.#root = root;
    this.#folder = findGitFolder(root);
  }

  /** Files are being replaced just now, so some are of one branch and some of another. */
  isSwitching(): boolean {
    return Date.now() - (this.#changedAt("index.lock") ?? 0) < indexLockMs;
  }

  /** An operation that cannot go on, or be aborted, once somebody else has changed one of its files. */
  longOperation(): string | undefined {
    const operation = longOperations.find(([name]) => this.#changedAt(name) !== undefined)?.[1];
    return operation ?? (this.#hasConflicts() ? "merge" : undefined);
  }

  isBusy(): boolean {
    return this.isSwitching() || this.longOperation() !== undefined;
  }

  /** Changes with every switch of branch. */
  head(): number | undefined {
    return this.#changedAt("HEAD");
  }

  /** It asks git once for each state of the index. Without git, there are none. */
  #hasConflicts(): boolean {
    if (signsOfMerging.every((name) => this.#changedAt(name) === undefined)) return false;
    const indexChangedAt = this.#changedAt("index");
    if (!this.#conflicts || this.#conflicts.indexChangedAt !== indexChangedAt) {
      const { stdout } = spawnSync("git", ["ls-files", "--unmerged", ":/"], { cwd: this.#root, windowsHide: true });
      this.#conflicts = { indexChangedAt, exist: stdout?.length > 0 };
    }
    return this.#conflicts.exist;
  }

  #changedAt(name: string): number | undefined {
    try {
      return this.#folder ? statSync(join(this.#folder, name), { throwIfNoEntry: false })?.mtimeMs : undefined;
    } catch {
      return undefined;
    }
  }
}
