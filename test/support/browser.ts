import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";
import { needs } from "./needs.ts";

const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const hasChromium = () => needs("Chromium", executablePath !== undefined);

/** A headless Chromium that calls nobody by itself. The caller closes it. */
export async function launchBrowser() {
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

/** A page in a browser of its own, closed when the test ends. */
export async function openPage() {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  return browser.newPage();
}
