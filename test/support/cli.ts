import { spawn } from "node:child_process";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const launcher = join(process.env.LOCSYNC_BUILD ?? ".", "bin/locsync.js");

/** Only what programs need to start: a developer's own keys and proxies must not reach a test. */
export const bareEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) =>
    /^(PATH|PATHEXT|HOME|USERPROFILE|(LOCAL)?APPDATA|SYSTEMROOT|COMSPEC|TEMP|TMP|TMPDIR|LANG|DOTNET_\w+)$/i.test(name),
  ),
);

/** Starts Node on a script. `output` grows as it prints, and `done` resolves when it has ended. */
export function startNode(cwd: string, args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...bareEnvironment, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const done = new Promise<typeof output & { code: number | null }>((resolve) =>
    child.on("close", (code) => resolve({ ...output, code })),
  );
  return { child, output, done };
}

export const startLocsync = (cwd: string, args: string[], env?: Record<string, string>) =>
  startNode(cwd, [launcher, ...args], env);

/** Runs the built command to its end, as a user would. */
export const locsync = (cwd: string, args: string[], env?: Record<string, string>) => startLocsync(cwd, args, env).done;
