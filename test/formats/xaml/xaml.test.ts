import { expect, test } from "vitest";
import { xaml } from "../../../src/formats/xaml/xaml.ts";
import { project } from "../../support/project.ts";
import { attempt, change, pairs, write } from "../write.ts";

const file = (content: string, root = ' xmlns:s="clr-namespace:System;assembly=mscorlib"') =>
  `<ResourceDictionary xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"${root}>${content}</ResourceDictionary>`;
const string = (text: string, key = "a", more = "") => `<s:String x:Key="${key}"${more}>${text}</s:String>`;

test("white space collapses unless it is preserved", () => {
  const text = file(string(" one\n  two ") + string(" one&#10;two", "b", ' xml:space="preserve"'));
  expect(Object.fromEntries(pairs(xaml, text))).toEqual({ a: "one two", b: " one\ntwo" });
  expect(write(xaml, file(string("x")), [change("a", "eins\nzwei")])).toBe(
    file(string("eins&#10;zwei", "a", ' xml:space="preserve"')),
  );
});

test("other resources are no entries, and their names are refused", () => {
  const text = file(`<s:Double x:Key="width">4</s:Double>${string("x")}`);
  expect(pairs(xaml, text)).toEqual([[["a"], "x"]]);
  expect(attempt(xaml, text, [change("width", "Breite")])).toMatchObject({ edits: [], refused: [{}] });
});

test("a dictionary that lacks the System namespace gets it with its string", () => {
  expect(write(xaml, file("", ""), [change("a", "x")])).toContain(
    '<system:String xmlns:system="clr-namespace:System;assembly=mscorlib" x:Key="a">x</system:String>',
  );
});

test("an icon's path is copied and not sent, and a new file has the source's other resources", async () => {
  const source = file(`<FontFamily x:Key="font">Arial</FontFamily>${string("M0,0 L10,10 Z")}${string("Open", "b")}`);
  const { fill, read, sent } = await project({ "Lang/en-US.xaml": source }, { targetCultures: ["de-DE"] });
  await fill();
  expect([sent(), read("Lang/de-DE.xaml")]).toEqual([["Open"], source.replace("Open", "[DE] Open")]);
});

test("a new file does not claim the source's class", async () => {
  const root = ' xmlns:s="clr-namespace:System;assembly=mscorlib"';
  const source = file(string("Open"), `\n  x:Class="Shop.Lang.en_us" x:ClassModifier="internal"${root}`);
  const { fill, read } = await project({ "Lang/en-us.xaml": source }, { targetCultures: ["de-DE"] });
  await fill();
  expect(read("Lang/de-de.xaml")).toBe(file(string("[DE] Open")));
});
