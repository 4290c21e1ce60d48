import { expect, test } from "vitest";
import { xliff } from "../../../src/formats/xliff/xliff.ts";
import { project } from "../../support/project.ts";
import { attempt, change, failure, read, readSource, write } from "../write.ts";

const one = (units: string, attributes = 'target-language="de" original="app"') =>
  `<xliff version="1.2"><file source-language="en" ${attributes}><body>${units}</body></file></xliff>`;
const two = (units: string) => `<xliff version="2.0" srcLang="en" trgLang="de"><file id="f">${units}</file></xliff>`;
const unit = (source: string, target = "", id = "a") =>
  `<trans-unit id="${id}"><source>${source}</source>${target}</trans-unit>`;
const by = (author: "human" | "machine", text: string) => [{ ...change("a", text), author }];

test("inline elements are tags in the text, and come back with their attributes and native code", () => {
  const source = '<g id="1" ctype="bold">Hi</g> <ph id="2">&lt;br/&gt;</ph><x id="3" equiv-text="{n}"/>';
  expect(readSource(xliff, one(unit(source)))[0]?.text).toBe('<g id="1">Hi</g> <ph id="2"/><x id="3"/>');
  expect(write(xliff, one(unit(source)), [change("a", '<x id="3"/><ph id="2"/> <g id="1">Tag</g> <i>')])).toContain(
    '<target><x id="3" equiv-text="{n}"/><ph id="2">&lt;br/&gt;</ph> <g id="1" ctype="bold">Tag</g> &lt;i&gt;</target>',
  );
});

test("a note locks its unit, or keeps words, as a resx comment does", () => {
  const units =
    unit("Run dotnet", '<note>{Locked="dotnet"} A command</note>') + unit("Id", "<note>{Locked}</note>", "b");
  expect(readSource(xliff, one(units))).toMatchObject([{ keep: ["dotnet"], comment: "A command" }, { locked: true }]);
});

test("tags that do not nest are refused", () => {
  expect(attempt(xliff, one(unit('<g id="1">Hi</g>')), [change("a", '</g>Tag<g id="1">')])).toMatchObject({
    edits: [],
    refused: [{}],
  });
});

test("a machine's text needs review, and a person's is translated", () => {
  const marked = write(xliff, one(unit("Hi", '<target state="new"/>')), by("machine", "Tag"));
  expect(marked).toBe(one(unit("Hi", '<target state="needs-review-translation">Tag</target>')));
  expect(write(xliff, marked, by("human", "Tag"))).toBe(one(unit("Hi", '<target state="translated">Tag</target>')));
  const second = write(xliff, two('<unit id="a"><segment><source>Hi</source></segment></unit>'), by("machine", "Tag"));
  expect(second).toContain('<segment state="translated" subState="locsync:machine">');
  expect(write(xliff, second, by("human", "Tag"))).toContain('<segment state="translated">');
});

test.each([
  ['<target state="new">Hi</target>', { text: "" }],
  ['<target state="needs-translation">Alt</target>', { text: "Alt", outdated: true }],
  ['<target state="final">Tag</target>', { text: "Tag", approved: true }],
  ["<target>Hi</target>", { text: "Hi" }],
])("%s is read as %j", (target, entry) => {
  expect(read(xliff, one(unit("Hi", target)))).toEqual([{ key: ["a"], line: 1, ...entry }]);
});

test("confirming a final text leaves it final", () => {
  expect(attempt(xliff, one(unit("Hi", '<target state="final">Tag</target>')), by("human", "Tag")).edits).toEqual([]);
});

test('translate="no" locks a unit, also from its group', () => {
  const text = one(`<group translate="no">${unit("Acme")}</group>${unit("Hi", "", "b")}`);
  expect(readSource(xliff, text).map(({ locked }) => locked)).toEqual([true, undefined]);
});

test("when the source changes, a machine's target and the source beside it follow, unless it was signed off", async () => {
  const source = (text: string) => one(unit(text) + unit(`${text} too`, "", "b"), 'original="app"');
  const folder = await project({ "i18n/messages.xlf": source("Old") }, { targetCultures: ["de"] });
  await folder.fill();
  const path = "i18n/messages.de.xlf";
  folder.write(path, folder.read(path).replace("needs-review-translation", "signed-off"));
  folder.write("i18n/messages.xlf", source("New"));
  await folder.fill();
  expect(folder.read(path).match(/(?<=>)[^<]+/g)).toEqual(["Old", "[DE] Old", "New too", "[DE] New too"]);
});

test("a new text of the source culture is a <source>", () => {
  const context = { culture: "en", isSource: true };
  expect(write(xliff, one(unit("Hi")), [change("b", "Bye")], context)).toContain(unit("Bye", "", "b"));
});

test("each <file> has ids of its own", async () => {
  const file = (name: string, text: string) =>
    `<file source-language="en" target-language="de" original="${name}"><body>${unit(text)}</body></file>`;
  const { fill, read } = await project({
    "de.xliff": `<xliff version="1.2">${file("Main.strings", "Open")}${file("Info.strings", "Close")}</xliff>`,
  });
  await fill();
  expect(read("de.xliff").match(/\[DE\] \w+/g)).toEqual(["[DE] Open", "[DE] Close"]);
});

test.each([
  ["<root/>", /^1: The root element is <root>/],
  [one("\n<trans-unit><source/></trans-unit>"), /^2: A <trans-unit> has no id/],
  [one('\n<trans-unit id="a"/>'), /^2: The unit "a" has no <source>/],
])("%j is refused with its line", (text, message) => {
  expect(failure(() => read(xliff, text))).toMatch(message);
});
