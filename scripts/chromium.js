import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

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
