import { once } from "node:events";
import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { locsync, startNode } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { job } from "../translate/setup.ts";
import { open, through } from "./setup.ts";

const facts = `destination: "here", masks: ["token"], limits: { texts: 9, bytes: 999, concurrency: 1 }, language: (c) => c.language`;
const moduleWith = (members: string) => `export default { ${facts}, ${members} };`;
const settingsFor = (source: string) => ({ type: scratch({ "own.mjs": source }).path("own.mjs") });

test("the example fills its project through its service", async () => {
  const folder = scratch();
  cpSync("examples/own-provider", folder.root, { recursive: true });
  const [url] = await once(startNode(folder.root, ["service.js", "0"]).child.stdout, "data");
  folder.write("translator.config.json", folder.read("translator.config.json").replace(/http:[^"]+/, url.trim()));
  const { code, stdout, stderr } = await locsync(folder.root, ["fill", "--to", "de,fr"]);
  expect(folder.json("locales/de.json")).toEqual({
    greeting: "Hallo, {{name}}!",
    position: "Seite {{page}} von {{pages}}",
    save: "Speichern",
  });
  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining("only English into German")]);
});

test.each([
  ["export default {", /failed to load/],
  ["export const provider = {};", /its default export must be one/],
  [`export default { ${facts} };`, /"translate" is absent or not valid/],
  [moduleWith("translate() {}, limits: { texts: 0 }"), /"limits.texts" is absent or not valid/],
  ["export default ({ apiKey }) => { throw new Error('bad ' + apiKey); };", /failed to load: bad \*\*\*$/],
])("the module %s is explained", async (source, message) => {
  await expect(open({ ...settingsFor(source), apiKey: "own-secret" })).rejects.toThrow(message);
});

test("a module that is absent is explained", async () => {
  await expect(open({ type: "./absent.js" }, {}, scratch().root)).rejects.toThrow(/absent.js cannot be read/);
});

test("its path may be written as on Windows", async () => {
  const folder = scratch({
    "my tools/own #1.mjs": moduleWith("translate: () => ['Speichern']"),
    "locales/en.json": { save: "Save" },
    "translator.config.json": { targetCultures: ["de"], providers: [{ type: ".\\my tools\\own #1.mjs" }] },
  });
  await locsync(folder.root, ["fill"]);
  expect(folder.json("locales/de.json")).toEqual({ save: "Speichern" });
});

test.each([
  ["translate() { throw new TypeError('a slip'); }", /a slip/],
  ["translate: () => 'Speichern'", /must return an array of strings/],
  ["translate: () => [{ text: 'Speichern' }]", /must return an array of strings/],
])("%s sets it aside and yields no text", async (members, message) => {
  const { texts, warnings } = await through(settingsFor(moduleWith(members)), [job("Save")]);
  expect([texts, warnings]).toEqual([[expect.stringMatching(/^failed/)], [expect.stringMatching(message)]]);
});

test("an error names its failure without importing anything", async () => {
  const busy = "translate() { throw { failure: 'busy', message: 'wait', details: { retryAfter: 5 } }; }";
  const { ask } = await open(settingsFor(moduleWith(busy)));
  await expect(ask(["Save"])).rejects.toMatchObject({ failure: "busy", message: "wait", details: { retryAfter: 5 } });
});

test("an edited module does not get the old one's cached replies", async () => {
  const folder = scratch();
  const run = async (reply: string) => {
    folder.write("own.mjs", moduleWith(`translate: () => ["${reply}"]`));
    return (await through({ type: folder.path("own.mjs") }, [job("Save")], {}, folder.path("cache"))).texts;
  };
  expect([await run("Sichern"), await run("Speichern")]).toEqual([["Sichern"], ["Speichern"]]);
});
