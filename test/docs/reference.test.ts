import { expect, test } from "vitest";
import { rules } from "../../config/checkCodes.ts";
import schema from "../../config/schema.json" with { type: "json" };
import { commandReference } from "../../scripts/reference/commands.js";
import { settingsReference } from "../../scripts/reference/settings.js";
import { createProgram } from "../../src/cli/program.ts";

// `npm run reference` runs these with --update, which writes the pages.
test("the reference of commands is up to date", async () => {
  await expect(commandReference(createProgram())).toMatchFileSnapshot("../../docs/reference/commands.md");
});

test("the reference of settings is up to date", async () => {
  await expect(settingsReference(schema, rules)).toMatchFileSnapshot("../../docs/reference/settings.md");
});
