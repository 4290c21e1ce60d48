import { expect, test } from "vitest";
import { prune } from "../../src/operations/prune.ts";
import { project } from "../support/project.ts";

const en = { apps: { one: "{} app", other: "{} apps" } };
const cs = { apps: { one: "{} aplikace", few: "{} aplikace", other: "{} aplikací" } };

test.each([
  ["json", (texts: object) => JSON.stringify(texts)],
  ["js", (texts: object) => `export default ${JSON.stringify(texts)};\n`],
])("a further form in one %s file shows that plurals nest, so every culture gets its own", async (extension, spell) => {
  const app = await project({ [`locales/en.${extension}`]: spell(en), [`locales/cs.${extension}`]: spell(cs) });
  await app.fill({ to: ["pl"] });
  expect(app.read(`locales/pl.${extension}`)).toMatch(/one.*few.*many.*other/s);
  expect(await app.coverage("cs")).toMatchObject({ orphan: 0, human: 3 });
});

test("without that sign, a culture gets the source's keys", async () => {
  const app = await project({ "locales/en.json": en, "locales/pl.json": {} });
  await app.fill();
  expect(Object.keys(app.json("locales/pl.json").apps)).toEqual(["one", "other"]);
});

test("prune leaves a further form, even beside plurals of another kind", async () => {
  const suffixed = { file_one: "{{count}} file", file_other: "{{count}} files" };
  const app = await project({ "locales/en.json": { ...en, ...suffixed }, "locales/cs.json": { ...cs, gone: "Pryč" } });
  await prune({ cwd: app.root, remove: true });
  expect(app.json("locales/cs.json")).toEqual(cs);
});
