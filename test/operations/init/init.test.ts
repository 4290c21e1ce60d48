import { expect, test } from "vitest";
import { init } from "../../../src/operations/init/init.ts";
import { gitIn, hasGit } from "../../support/git.ts";
import { scratch } from "../../support/scratch.ts";

const texts = { "locales/en.json": { a: "Save" }, "locales/de.json": {} };
const accepting = { confirm: async (proposed) => proposed, onSettingsWritten() {} };

test("a project without npm packages gets no path to a schema that it lacks", async () => {
  const app = scratch(texts);
  await init({ cwd: app.root, ...accepting });
  expect(app.json("translator.config.json")).not.toHaveProperty("$schema");
});

test.runIf(hasGit())("a pipeline brings the ledger's merge rule, also beside existing settings", async () => {
  const app = scratch({ ...texts, "translator.config.json": {} });
  gitIn(app.root).run("init");
  await init({ cwd: app.root, ci: "github", ...accepting });
  expect(app.read(".gitattributes")).toBe("translator.lock merge=union\n");
});
