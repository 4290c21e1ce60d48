import { expect, test } from "vitest";
import { verifyHuman, verifyMachine } from "../../src/messages/verify.ts";
import { roundTrip, rulesFor, sent } from "./roundTrip.ts";

const rules = rulesFor("braces");
const shout = (text: string) => text.toUpperCase();

test.each([
  ["Welcome, :name! The (:attribute) is required", "WELCOME, :name! THE (:attribute) IS REQUIRED"],
  ["Hello @name, $user and __who__", "HELLO @name, $user AND __who__"],
  ["Open [the page](/docs/start#top) now", "OPEN [THE PAGE](/docs/start#top) NOW"],
  ["Save it as out/report.txt.", "SAVE IT AS out/report.txt."],
  ["Use #ff00aa or yyyy-MM-dd here", "USE #ff00aa OR yyyy-MM-dd HERE"],
  ["Note: at 10:30, pay $5 for 3 mm and/or more.Then go", "NOTE: AT 10:30, PAY $5 FOR 3 MM AND/OR MORE.THEN GO"],
  ["Pictures (*.bmp;*.tif)|*.bmp;*.tif|All files|*.*", "PICTURES (*.bmp;*.tif)|*.bmp;*.tif|ALL FILES|*.*"],
  ["%[2]s gave %[1]q to {name|upper}", "%[2]s GAVE %[1]q TO {name|upper}"],
  ["Read {#link href=|/help|}this{/link} {#icon/} now", "READ {#link href=|/help|}THIS{/link} {#icon/} NOW"],
  ["I'd add a day, as in dd días", "I'D ADD A DAY, AS IN DD DÍAS"],
])("in %s only the words reach a service", (source, text) => {
  expect(roundTrip(source, rules, shout, "token")).toEqual({ text });
});

test.each([
  "MM/dd/yyyy",
  "dddd, MMMM Do YYYY h:mm a",
  "images/house.png",
  "#ff0000",
  "pref_dark_mode",
  "com.example.Main",
  "k3Y9".repeat(8),
  ":count",
])("%s is copied", (text) => {
  expect(sent(text, rules)).toEqual([]);
});

test("a machine must keep them, and a person may choose", () => {
  expect(verifyMachine("Hello :name", "Hola :nombre", rules)).toBe("lacks :name");
  expect(verifyHuman("Use MM/dd/yyyy", "Nutze TT.MM.JJJJ", rules)).toBeUndefined();
});

test("a pipe between two words is never sent", () => {
  expect(sent("one day|many days", rules)).toEqual(["one day", "many days"]);
});
