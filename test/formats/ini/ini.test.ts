import { expect, test } from "vitest";
import { ini } from "../../../src/formats/ini/ini.ts";
import { project } from "../../support/project.ts";
import { change, failure, read, write } from "../write.ts";

test("sections, comments and quoted values are read", () => {
  expect(read(ini, 'top=a=b\n[menu] ; first\n; A verb\nopen = " x \\"y\\"" ; note\npath=C:\\temp\n')).toEqual([
    { key: ["top"], text: "a=b", line: 1 },
    { key: ["menu", "open"], text: ' x "y"', line: 4, comment: "A verb" },
    { key: ["menu", "path"], text: "C:\\temp", line: 5 },
  ]);
});

test("a new section goes where the source has it, and a row without one above them all", () => {
  const model = "top=1\n\n[a]\nx=1\n\n[b]\nx=1\n\n[c]\nx=1\n";
  const changes = [["top"], ["a", "x"], ["c", "x"]].map((key) => change(key, "1"));
  expect(write(ini, "[b]\nx=1\n", changes, { model })).toBe(model);
});

test.each(['a="x" ; note', "a=x ; note", "a=x  # note"])("in %j the comment is no text, and stays", (text) => {
  expect(read(ini, text)[0]?.text).toBe("x");
  expect(write(ini, text, [change("a", "y")])).toBe(text.replace("x", "y"));
});

test("punctuation starts no comment", () => {
  expect(read(ini, "a=Commande #5 ; merci\n", { culture: "fr" })[0]?.text).toBe("Commande #5 ; merci");
});

test("a culture may stand in both the folder's name and the file's", async () => {
  const { fill, read } = await project(
    { "language/en-GB/en-GB.shop.ini": 'OPEN="Open"\n' },
    { targetCultures: ["de-DE"] },
  );
  await fill();
  expect(read("language/de-DE/de-DE.shop.ini")).toBe('OPEN="[DE] Open"\n');
});

test.each(["a=1\nloose words\n", 'a=1\nb="open\nmore"\n'])("%j is refused with its line", (text) => {
  expect(failure(() => read(ini, text))).toMatch(/^2: /);
});
