import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { needs, prints } from "./needs.ts";

export const hasGit = () => needs("git", prints("git", ["--version"], /git version/));

const settings = ["user.name=Test", "user.email=test@example.com", "gc.auto=0", "maintenance.auto=false"];
const env = {
  ...process.env,
  GIT_CONFIG_GLOBAL: process.platform === "win32" ? "NUL" : devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

/** Git in a folder, without the developer's own settings. `run` throws where git fails; `attempt` says so. */
export function gitIn(cwd: string) {
  const attempt = (...args: string[]) => {
    const { status, stdout, stderr } = spawnSync("git", [...settings.flatMap((each) => ["-c", each]), ...args], {
      cwd,
      env,
      encoding: "utf8",
    });
    return { ok: status === 0, stdout, stderr };
  };
  const run = (...args: string[]) => {
    const { ok, stdout, stderr } = attempt(...args);
    if (!ok) throw new Error(`git ${args.join(" ")}: ${stderr}${stdout}`);
    return stdout;
  };
  const commit = () => {
    run("add", "-A");
    run("commit", "-q", "--allow-empty", "-m", "Change");
  };
  return { attempt, run, commit, init: () => run("init", "-q", "--template=", "-b", "main") };
}
