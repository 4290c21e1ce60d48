import { onTestFinished } from "vitest";
import { executablePath, launchBrowser } from "../../scripts/chromium.js";
import { needs } from "./needs.ts";

export { launchBrowser };

export const hasChromium = () => needs("Chromium", executablePath !== undefined);

/** A page in a browser of its own, closed when the test ends. */
export async function openPage() {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  return browser.newPage();
}
