import { createRequire } from "node:module";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchBrowser } from "../support/browser.ts";
import { startLocsync } from "../support/cli.ts";
import { until } from "../support/watch.ts";

export const addressIn = (output: string) => /http:\/\/127\.0\.0\.1:\d+\/#\S+/.exec(output)?.[0] ?? "";

/** Starts `locsync review`. `ask` calls its API as the page does. */
export async function startReview(root: string, port?: string) {
  const running = startLocsync(root, ["review", ...(port ? ["--port", port] : [])]);
  await until(() => expect(running.output.stdout, running.output.stderr).toContain("\n"));
  const address = addressIn(running.output.stdout);
  const { origin, hash } = new URL(address);
  async function ask(name: string, body: unknown = {}) {
    const headers = { authorization: `Bearer ${hash.slice(1)}` };
    const response = await fetch(`${origin}/review/api/${name}`, {
      method: "POST",
      headers,
      body: JSON.stringify(body),
    });
    return { status: response.status, ...JSON.parse(await response.text()) };
  }
  const view = (filter = {}, more = {}) =>
    ask("view", {
      filter: { culture: "", catalog: "", state: "", search: "", ...filter },
      offset: 0,
      kept: [],
      reread: true,
      ...more,
    });
  return { ...running, address, origin, token: hash.slice(1), ask, view };
}

/** One browser for a test file, and a way to open the page in it. A script error on the page fails the test. */
export function browserForPages() {
  let browser: Promise<Browser> | undefined;
  afterAll(async () => (await browser)?.close());
  return async (address: string) => {
    browser ??= launchBrowser();
    const page = await (await browser).newPage();
    const [errors, requests]: string[][] = [[], []];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && errors.push(message.text()));
    page.on("request", (request) => requests.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(address);
    const row = (key: string) =>
      page.locator("tbody tr", { has: page.locator("code").getByText(key, { exact: true }) });
    return {
      page,
      requests,
      row,
      button: (name: string | RegExp) => page.getByRole("button", { name, exact: true }),
      press: async (...keys: string[]) => {
        for (const key of keys) await page.keyboard.press(key);
      },
      /** Waits for the text to be on the page. */
      shows: (text: string | RegExp, within: Page | Locator = page) => within.getByText(text).first().waitFor(),
      /** Waits for the focus to be on the key's row. */
      focusIsOn: (key: string) => row(key).and(page.locator(":focus")).waitFor(),
      focusIs: (selector: string) => page.locator(`${selector}:focus`).waitFor(),
      lists: (keys: string[]) =>
        until(async () => expect(await page.locator("tbody code").allTextContents()).toEqual(keys)),
    };
  };
}

const axe: { source: string } = createRequire(import.meta.url)("axe-core");

/** What axe finds on the page as it stands, of any impact, in the light and the dark theme. */
export async function faultsOf(page: Page) {
  const faults: string[] = [];
  await page.evaluate(`window.axe || (() => { ${axe.source} })(); undefined`);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    // A theme changes only colours.
    const runOnly = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
    const options = JSON.stringify({ preload: false, resultTypes: ["violations"], runOnly });
    const { violations } = await page.evaluate<import("axe-core").AxeResults>(`axe.run(${options})`);
    faults.push(...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`)));
  }
  return faults;
}
