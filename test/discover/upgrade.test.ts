import { expect, test } from "vitest";
import { check } from "../../src/index.ts";
import { project } from "../support/project.ts";

const json = { "locales/en.json": { open: "Open the door" }, "locales/de.json": {} };
const fluent = { "i18n/en/app.ftl": "shut = Shut the door\n", "i18n/de/app.ftl": "" };

test("where a ledger has never seen a recent format, its files are only named", async () => {
  const app = await project(json);
  await app.fill();
  for (const [path, text] of Object.entries(fluent)) app.write(path, text);
  const { problems } = await app.fill();
  expect(problems).toMatchObject([
    { severity: "warning", message: expect.stringContaining('"i18n/{culture}/app.ftl"') },
  ]);
  expect(app.sent()).toEqual(["Open the door"]);
  expect(app.read("i18n/de/app.ftl")).toBe("");
  expect((await check({ cwd: app.root })).errors).toBe(0);
});

test("a project with no ledger is filled in that format, and stays so", async () => {
  const app = await project({ ...json, ...fluent });
  await app.fill();
  app.write("i18n/en/app.ftl", "shut = Shut the door\nlock = Lock the door\n");
  await app.fill();
  expect(app.read("i18n/de/app.ftl")).toBe("shut = [DE] Shut the door\nlock = [DE] Lock the door\n");
});
