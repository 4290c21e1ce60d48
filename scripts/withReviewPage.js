import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { launchBrowser } from "./chromium.js";

/** Runs `locsync review` on a project, and gives `work` a blank page in Chromium and the address to open. */
export async function withReviewPage(launcher, project, pageOptions, work) {
  const browser = await launchBrowser();
  const server = spawn(process.execPath, [launcher, "-C", project, "review", "--quiet"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const [address] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
    if (typeof address !== "string") throw new Error("locsync review did not start.");
    await work(await browser.newPage(pageOptions), address);
  } finally {
    await browser.close();
    server.kill("SIGKILL");
    await ended;
  }
}
