import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Environment } from "../../../config/loadEnvironment.ts";
import { redact } from "../../../providers/redact.ts";
import type { Host } from "./hosts/host.ts";

const name = "locsync";
const email = "locsync@noreply.invalid";
const identity = {
  GIT_AUTHOR_NAME: name,
  GIT_AUTHOR_EMAIL: email,
  GIT_COMMITTER_NAME: name,
  GIT_COMMITTER_EMAIL: email,
};

/** The last commit of a branch on the host. */
export interface BranchHead {
  readonly commit: string;
  /** locsync wrote it, and nobody has amended it. */
  readonly isByLocsync: boolean;
}

/** The job's checkout. Its HEAD, index and configuration are never changed, so later steps find them as they were. */
export class Repository {
  readonly #root: string;
  readonly #host: Host;
  readonly #env: Environment;

  constructor(root: string, host: Host, env: Environment) {
    this.#root = root;
    this.#host = host;
    this.#env = env;
  }

  checkBranchName(branch: string): void {
    this.#git(["check-ref-format", "--branch", branch]);
  }

  /** Files in the project's folder that differ from HEAD or are new, relative to that folder. */
  changedFiles(): string[] {
    const changed = this.#git(["diff", "--name-only", "--relative", "--no-renames", "-z", "HEAD"]);
    const added = this.#git(["ls-files", "--others", "--exclude-standard", "-z"]);
    return `${changed}\0${added}`.split("\0").filter(Boolean);
  }

  fetchHead(branch: string): BranchHead | undefined {
    const ref = `refs/heads/${branch}`;
    const listed = this.#gitWithToken(["ls-remote", this.#host.remote, ref]).split("\n");
    if (!listed.some((line) => line.endsWith(`\t${ref}`))) return undefined;
    // A shallow clone needs `--depth`, or it fetches all history. A full clone must not get it, or it becomes shallow.
    const depth = this.#git(["rev-parse", "--is-shallow-repository"]) === "true" ? ["--depth=1"] : [];
    this.#gitWithToken(["fetch", "--quiet", "--no-tags", ...depth, this.#host.remote, ref]);
    const [commit = "", ...emails] = this.#git(["log", "-1", "--format=%H%n%ae%n%ce", "FETCH_HEAD"]).split("\n");
    return { commit, isByLocsync: emails.every((each) => each === email) };
  }

  /** A file of the project's folder, as a fetched commit has it. */
  read(commit: string, file: string): string | undefined {
    if (this.#git(["ls-tree", commit, "--", file]) === "") return undefined;
    // A partial clone fetches the content only now.
    return this.#gitWithToken(["cat-file", "blob", `${commit}:./${file}`]);
  }

  /** One commit on top of HEAD with these files. Where `earlier` has the same parent and files, no new one is made. */
  commit(files: readonly string[], message: string, earlier: string | undefined): string {
    const folder = mkdtempSync(join(tmpdir(), "locsync-"));
    try {
      const env = { ...identity, GIT_INDEX_FILE: join(folder, "index") };
      this.#git(["read-tree", "HEAD"], env);
      this.#git(["update-index", "--add", "--remove", "-z", "--stdin"], env, `${files.join("\0")}\0`);
      const tree = this.#git(["write-tree"], env);
      const header = `tree ${tree}\nparent ${this.#git(["rev-parse", "HEAD"])}\n`;
      if (earlier && this.#git(["cat-file", "commit", earlier]).startsWith(header)) return earlier;
      return this.#git(["commit-tree", "-p", "HEAD", tree], env, `${message}\n`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /** Fails where someone has pushed to the branch since it was at `expected`. */
  push(commit: string, branch: string, expected: string | undefined): void {
    const ref = `refs/heads/${branch}`;
    const lease = `--force-with-lease=${ref}:${expected ?? ""}`;
    this.#gitWithToken(["push", "--quiet", "--no-verify", lease, this.#host.remote, `${commit}:${ref}`]);
  }

  /** The token travels in the environment: arguments show in process lists, and a configuration file stays behind. */
  #gitWithToken(args: readonly string[]): string {
    const { remote, gitAuthorization, permissionAdvice } = this.#host;
    const first = Number(this.#env.GIT_CONFIG_COUNT ?? 0);
    // The empty value drops the header that the checkout may have left, since hosts refuse two.
    const values = ["", `Authorization: ${gitAuthorization}`];
    const env = Object.fromEntries(
      values.flatMap((value, index) => [
        [`GIT_CONFIG_KEY_${first + index}`, `http.${remote}.extraheader`],
        [`GIT_CONFIG_VALUE_${first + index}`, value],
      ]),
    );
    try {
      return this.#git(args, { ...env, GIT_CONFIG_COUNT: String(first + values.length), GIT_TERMINAL_PROMPT: "0" });
    } catch (error) {
      const { message } = error as Error;
      throw new Error(/40[13]|denied|Username|permission/i.test(message) ? `${message} ${permissionAdvice}` : message);
    }
  }

  #git(args: readonly string[], env: Environment = {}, input = ""): string {
    const { error, status, stdout, stderr } = spawnSync("git", args, {
      cwd: this.#root,
      env: { ...this.#env, ...env },
      input,
      encoding: "utf8",
      maxBuffer: 256 * 1024 * 1024,
    });
    if (error) throw new Error(`git cannot be run (${error.message}). Install it in the job.`);
    const { token, gitAuthorization } = this.#host;
    if (status !== 0) throw new Error(`git ${args[0]} failed: ${redact(stderr, [gitAuthorization, token])}`);
    return stdout.replace(/\n$/, "");
  }
}
