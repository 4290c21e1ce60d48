import { expect, onTestFinished, vi } from "vitest";
import { startLocsync } from "./cli.ts";

/** Waits until the check passes, and gives what it returns. */
export const until = <Value>(check: () => Value | Promise<Value>, timeout = 30_000) =>
  vi.waitFor(check, { timeout, interval: 25 });

/** Starts `locsync watch`, and resolves after its first pass. With `--port 0` among the flags, the intake can be called. */
export async function startWatch(root: string, flags: string[] = [], env?: Record<string, string>) {
  const running = startLocsync(root, ["watch", ...flags], env);
  const stop = () => {
    running.child.kill("SIGTERM");
    return running.done;
  };
  onTestFinished(async () => void (await stop()));
  const printed = () => running.output.stdout + running.output.stderr;
  await until(() => expect(printed()).toContain("Watching"));
  const origin = /Intake: (\S+)/.exec(printed())?.[1] ?? "";
  const status = async () => JSON.parse(await (await fetch(`${origin}/status`)).text());
  return {
    ...running,
    origin,
    printed,
    stop,
    status,
    says: (text: string | RegExp) => until(() => expect(printed()).toMatch(text)),
    /** Resolves when everything that the daemon has been told of is dealt with. */
    idle: () => until(async () => expect((await status()).isWorking).toBe(false)),
    async post(path: string, body: unknown) {
      const response = await fetch(origin + path, { method: "POST", body: JSON.stringify(body) });
      return { status: response.status, ...JSON.parse(await response.text()) };
    },
  };
}
