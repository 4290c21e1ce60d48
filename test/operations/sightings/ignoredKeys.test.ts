import { expect, test } from "vitest";
import { ignoreKey, listIgnoredKeys, unignoreKey } from "../../../src/operations/sightings/ignoredKeys.ts";
import { project } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";

const catalog = "locales/{culture}.json";
const files = { "locales/en.json": { a: "Save" }, "locales/de.json": { a: "Sichern" } };
const code = `import i18next from "i18next";
i18next.t("debug.view", "Debug");
i18next.t("Hello ann@example.com");
i18next.t("row", { count, defaultValue_one: "A row", defaultValue_other: "Rows" });
`;

test("an ignored key is added by neither a scan nor a log, until that is undone", async () => {
  const log = "i18next::translator: missingKey de translation debug.view Debug\n";
  const app = await project({ ...files, "page.js": code, log });
  for (const key of ["debug.view", "Hello ann@example.com", "row_other", "debug.view"])
    await ignoreKey(app.root, key, catalog);
  expect((await app.fill({ scan: true, logs: ["log"] })).added).toEqual([]);
  expect(app.read("translator.ignore")).not.toContain("ann@");

  const listed = listIgnoredKeys(app.root);
  expect(listed.map(({ key, note }) => key ?? note)).toEqual([
    "It holds an e-mail address.",
    "debug.view",
    "row_other",
  ]);
  await unignoreKey(app.root, listed[1].id);
  expect((await app.fill({ scan: true })).added).toMatchObject([{ key: "debug.view" }]);
});

test("the file may have a BOM, CRLF and conflict markers, and keeps them", async () => {
  const text = '\uFEFF<<<<<<< ours\r\n{"key":"b"}\r\n=======\r\n{"key":"Größe"}\r\n>>>>>>> theirs';
  const app = scratch({ "translator.ignore": Buffer.from(text, "utf16le") });
  await ignoreKey(app.root, "z", undefined);
  expect(listIgnoredKeys(app.root).map(({ key }) => key)).toEqual(["b", "Größe", "z"]);
  expect(app.snapshot()["translator.ignore"]).toBe(
    Buffer.from(`${text}\r\n{"key":"z"}\r\n`, "utf16le").toString("latin1"),
  );
});

test("while a line cannot be read, no key is added, and the line is named", async () => {
  const app = await project({ ...files, "page.js": code, "translator.ignore": "# Ours\ndebug.view\n" });
  const { added, problems } = await app.fill({ scan: true });
  expect(added).toEqual([]);
  expect(problems[0]).toMatchObject({ severity: "error", message: expect.stringContaining("translator.ignore:2") });
});
