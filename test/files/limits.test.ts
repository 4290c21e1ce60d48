import { existsSync, linkSync, lstatSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { updateFile } from "../../src/files/updateFile.ts";
import { csv } from "../../src/formats/csv/csv.ts";
import { parseJson } from "../../src/formats/kit/json/parseJson.ts";
import { entryLimit, partLimit, withLimits } from "../../src/formats/kit/limits.ts";
import { parseXml } from "../../src/formats/kit/xml/parseXml.ts";
import { parseYaml } from "../../src/formats/kit/yaml/parseYaml.ts";
import { spliceEntries } from "../../src/stores/files/spliceEntries.ts";
import { failure } from "../formats/write.ts";
import { project } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";

const over = partLimit + 1;

test.each([
  ["values", () => parseJson(`[${"0,".repeat(over)}]`)],
  ["elements", () => parseXml(`<a>${"<b/>".repeat(over)}</a>`)],
  ["cells", () => csv.read(`key,de\n${",".repeat(over)}`, { culture: "de" })],
  ["entries", () => parseYaml(`[${"a,".repeat(entryLimit + 1)}]`)],
  ["lines", () => withLimits(csv).read("\r".repeat(over), { culture: "de" })],
])("too many %s are refused", (parts, read) => {
  expect(read).toThrow(new RegExp(`at most [\\d,]+ ${parts}`));
});

test("commas within a YAML text are no entries", () => {
  expect(parseYaml(`a: "${",".repeat(entryLimit + 1)}"`).root.members).toHaveLength(1);
});

test("a write that would pass the limit on entries is refused", () => {
  const perCharacter = withLimits({
    read: (text) => Array(text.length).fill({ key: ["old"], text: "" }),
    edit: () => ({ edits: [{ start: 0, end: 0, text: "x" }], refused: [] }),
  });
  const write = { key: ["new"], text: "x", expected: undefined, author: "machine" };
  const context = { culture: "de", order: [] };
  expect(() => spliceEntries(perCharacter, "x".repeat(entryLimit), [write], context)).toThrow("250,000 entries");
});

test("a file that would be too large to read is not written", async () => {
  const folder = scratch();
  const update = () => ({ text: "語".repeat(23_000_000) });
  await expect(updateFile(folder.root, "ja.json", undefined, update)).rejects.toThrow("over the limit of 64 MB");
  expect(existsSync(folder.path("ja.json"))).toBe(false);
});

test("an oversized file and an oversized text are named, and the rest is filled", async () => {
  const app = await project({
    "locales/en/big.json": JSON.stringify(Array(entryLimit + 1).fill("Go")),
    "locales/en/app.json": { save: "Save", terms: "Read this. ".repeat(50_000) },
    "locales/de/app.json": {},
  });
  const { problems } = await app.fill();
  expect(problems.filter(({ severity }) => severity === "error")).toMatchObject([
    { file: "locales/en/big.json", message: expect.stringContaining("at most 250,000 entries") },
    { key: "terms", message: expect.stringContaining("limit of 500,000 characters") },
  ]);
  expect([app.json("locales/de/app.json"), app.sent()]).toEqual([{ save: "[DE] Save" }, ["Save"]]);
});

test.skipIf(process.platform === "win32").each([
  ["a symbolic", (from: string, to: string) => symlinkSync(from, to)],
  ["a hard", linkSync],
])("two cultures with %s link to one file are filled once, with a true message", async (name, link) => {
  const app = await project({ "locales/en.json": { save: "Save" }, "locales/nb.json": {} });
  link(app.path("locales/nb.json"), app.path("locales/no.json"));
  const { problems } = await app.fill();
  const isHard = name === "a hard";
  expect(problems).toMatchObject([
    { severity: "warning", file: "locales/no.json", message: expect.stringContaining("same file as locales/nb.json") },
    ...(isHard ? [{ severity: "warning", file: "locales/nb.json", code: "hard-link" }] : []),
  ]);
  expect([app.json("locales/nb.json"), app.sent()]).toEqual([{ save: "[NB] Save" }, ["Save"]]);
  expect(lstatSync(app.path("locales/no.json")).isSymbolicLink()).toBe(!isHard);
});

test.skipIf(process.platform === "win32")("a culture that is a link to the source is never written", async () => {
  const app = await project({ "locales/en.json": { save: "Save", blank: "" }, "locales/de.json": {} });
  symlinkSync("en.json", app.path("locales/fr.json"));
  const { problems, cultures } = await app.fill();
  expect(problems).toMatchObject([{ severity: "warning", file: "locales/fr.json" }]);
  expect(cultures.map(({ culture }) => culture)).toEqual(["de"]);
});

test("a reader that runs out of stack refuses its file, and does not end the run", () => {
  const read = () => [read()];
  expect(failure(() => withLimits({ ...csv, read }).read("", { culture: "de" }))).toContain("nested too deeply");
});
