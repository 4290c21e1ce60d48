import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { hasChromium } from "../support/browser.ts";
import { launcher, startNode } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test.runIf(hasChromium())("the script takes a screenshot of the size of the one in the docs", async () => {
  const out = scratch().path("review.png");
  const env = process.env.CHROMIUM_PATH ? { CHROMIUM_PATH: process.env.CHROMIUM_PATH } : undefined;
  const run = await startNode(".", ["scripts/screenshot.js", "--launcher", launcher, "--out", out], env).done;
  expect(run).toMatchObject({ code: 0, stderr: "" });
  const header = (path: string) => readFileSync(path).subarray(0, 24);
  expect(header(out)).toEqual(header("docs/tasks/review.png"));
});
