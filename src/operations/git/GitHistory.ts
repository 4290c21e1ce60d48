import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { byKey } from "../../catalog/byKey.ts";
import type { Entry } from "../../catalog/entry.ts";
import { decode } from "../../files/encoding.ts";
import { FormatError } from "../../formats/format.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import { findGitFolder } from "./gitFolder.ts";

const mostCommits = 200;
const timeoutMs = 10_000;

/** The commits that changed a file, newest first, each with the nearest ones before it that changed it too. */
export type Commits = ReadonlyMap<string, readonly string[]>;

/** Earlier versions of a project's culture files. Whatever git cannot answer is `undefined`, and never an error. */
export class GitHistory {
  readonly #root: string;
  /** The commits that the files come from: two while a merge is under way. */
  readonly heads: readonly string[];
  readonly #commits = new Map<string, Commits>();
  readonly #versions = new Map<string, ReadonlyMap<string, Entry> | undefined>();

  /** `undefined` without a repository, without git, and in a shallow clone, whose oldest commit seems to add every text. */
  static open(root: string): GitHistory | undefined {
    const folder = findGitFolder(root);
    if (!folder || git(root, "rev-parse", "--is-shallow-repository")?.toString().trim() !== "false") return undefined;
    return new GitHistory(root, existsSync(join(folder, "MERGE_HEAD")) ? ["HEAD", "MERGE_HEAD"] : ["HEAD"]);
  }

  private constructor(root: string, heads: readonly string[]) {
    this.#root = root;
    this.heads = heads;
  }

  commitsOf(file: string, head: string): Commits {
    const id = `${head} ${file}`;
    let commits = this.#commits.get(id);
    if (!commits) {
      const list = git(this.#root, "rev-list", "--parents", "--topo-order", `-${mostCommits}`, head, "--", file);
      const lines = (list?.toString() ?? "").split("\n").filter(Boolean);
      commits = new Map(lines.map((line) => line.split(" ")).map(([commit = "", ...parents]) => [commit, parents]));
      this.#commits.set(id, commits);
    }
    return commits;
  }

  /** A culture's entries by key, as a file had them in a commit. */
  entriesAt(
    commit: string,
    catalog: StoredCatalog,
    culture: string,
    file: string,
  ): ReadonlyMap<string, Entry> | undefined {
    const id = `${commit} ${culture} ${file}`;
    if (!this.#versions.has(id)) this.#versions.set(id, this.#read(commit, catalog, culture, file));
    return this.#versions.get(id);
  }

  #read(commit: string, catalog: StoredCatalog, culture: string, file: string): Map<string, Entry> | undefined {
    const bytes = git(this.#root, "cat-file", "blob", `${commit}:./${file}`);
    try {
      const entries = bytes && catalog.parse?.(culture, decode(bytes, file).text);
      return entries && byKey(entries, catalog.rules);
    } catch (error) {
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  }
}

/** The file that holds a culture's source texts: a bilingual file may have no other. */
export function sourceFileOf(catalog: StoredCatalog, culture: string): string {
  const file = catalog.locate(catalog.sourceCulture);
  return catalog.paths.includes(file) ? file : catalog.locate(culture);
}

/** The files below `root` that git has, or would add. */
export function filesInGit(root: string): string[] | undefined {
  const list = findGitFolder(root)
    ? git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    : undefined;
  return list?.toString().split("\0").filter(Boolean);
}

function git(root: string, ...args: readonly string[]): Buffer | undefined {
  // A partial clone would fetch a missing file, and `check` promises to use no network.
  const env = { ...process.env, GIT_LITERAL_PATHSPECS: "1", GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const options = { cwd: root, env, timeout: timeoutMs, maxBuffer: 128 * 1024 * 1024, windowsHide: true };
  const { status, stdout } = spawnSync("git", args, { ...options, stdio: ["ignore", "pipe", "ignore"] });
  return status === 0 ? stdout : undefined;
}
