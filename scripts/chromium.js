import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// The headless shell comes first: it opens a page in a quarter of the time, having no window to set up.
const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const folders = (process.env.PATH ?? "").split(delimiter);

export const executablePath =
  process.env.CHROMIUM_PATH ??
  names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));

/** A headless Chromium that calls nobody by itself. The caller closes it. */
export async function launchBrowser() {
  if (!executablePath) throw new Error("Chromium was not found. Install it, or name it in CHROMIUM_PATH.");
  const { chromium } = await import("playwright-core");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
  ];
  return chromium.launch({ executablePath, args });
}
