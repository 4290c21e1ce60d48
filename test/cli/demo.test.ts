import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { launcher, startNode } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { startMyMemory } from "../support/servers/mymemory.ts";

async function demo(baseUrl: string) {
  const settings = JSON.parse(readFileSync("translator.config.json", "utf8"));
  const folder = scratch({ "settings.json": { ...settings, providers: [{ type: "mymemory", baseUrl }] } });
  // Without PATH there is no Apertium, wherever the test runs.
  const env = { PATH: "", TMPDIR: folder.root, TEMP: folder.root };
  return startNode(".", ["scripts/demo.js", folder.path("settings.json"), launcher], env).done;
}

test("`npm start` names its service and shows the texts that it added to a copy", async () => {
  const service = await startMyMemory({ translate: (text) => `¡${text}` });
  onTestFinished(() => service.close());
  const { code, stdout } = await demo(service.url);
  expect(stdout).toMatch(/Translating with mymemory.*Shared\.es\.resx.*Welcome = ¡Welcome back, \{0\}!.*es\.json/is);
  expect(code).toBe(0);
  expect(readFileSync("examples/quickstart/locales/es.json", "utf8")).not.toContain("seat");
});

test("`npm start` ends with pseudo where no service answers", async () => {
  const service = await startMyMemory({ fault: () => "reset" });
  onTestFinished(() => service.close());
  const { code, stdout } = await demo(service.url);
  expect(stdout).toMatch(/Translating with pseudo.*Wrote \d+ texts to 2 files/s);
  expect(code).toBe(0);
});
