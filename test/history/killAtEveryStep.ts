import { readdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { launcher, startNode } from "../support/cli.ts";
import type { scratch } from "../support/scratch.ts";

const killer = fileURLToPath(new URL("killAtRename.cjs", import.meta.url));

/** Runs a command on the same files again and again, killed one step later each time, until it gets to its end. */
export async function killAtEveryStep(app: ReturnType<typeof scratch>, args: string[], afterKill: () => Promise<void>) {
  const files = app.snapshot();
  for (let step = 1; ; step++) {
    for (const name of readdirSync(app.root)) rmSync(app.path(name), { recursive: true });
    for (const [name, bytes] of Object.entries(files)) app.write(name, Buffer.from(bytes, "latin1"));
    const { code } = await startNode(app.root, ["--require", killer, launcher, ...args], { KILL_AT_STEP: String(step) })
      .done;
    if (code === 0) return expect(step).toBeGreaterThan(1);
    expect(step).toBeLessThan(20);
    await afterKill();
  }
}
