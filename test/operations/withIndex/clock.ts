import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { onTestFinished, vi } from "vitest";

/** Replaces a function of `node:fs` until the test ends. The replacement gets the real one first. */
export function spyOnFs(name: keyof typeof fs, replacement) {
  const real = fs[name];
  const install = (value: unknown) => {
    Object.assign(fs, { [name]: value });
    syncBuiltinESMExports();
  };
  install((...args: unknown[]) => replacement(real, ...args));
  onTestFinished(() => install(real));
}

/** Moves the clock on, and dates each index by it, so that all the project's files count as settled. */
export function passTime(ms: number) {
  const now = Date.now;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + ms);
  onTestFinished(() => clock.mockRestore());
  spyOnFs("statSync", (real, path, options) => {
    const stats = real(path, options);
    if (stats && !options?.bigint && `${path}`.includes("index-v1")) stats.mtimeMs += ms;
    return stats;
  });
}
