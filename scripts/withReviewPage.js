import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { launchBrowser } from "./chromium.js";

/**
 * Runs `locsync review` on a project, and gives `work` a blank page in Chromium, the address to open, and
 * the milliseconds until that was printed.
 */
export async function withReviewPage(launcher, project, pageOptions, work) {
  const browser = await launchBrowser();
  const start = performance.now();
  const server = spawn(process.execPath, [launcher, "-C", project, "review", "--quiet"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const [address] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
    if (typeof address !== "string") throw new Error("locsync review did not start.");
    const startMs = performance.now() - start;
    await work(await browser.newPage(pageOptions), address, startMs);
  } finally {
    await browser.close();
    server.kill("SIGKILL");
    await ended;
  }
}
