import { describe, expect, test } from "vitest";
import { detectSyntax } from "../../src/messages/registry.ts";
import { verifyHuman } from "../../src/messages/verifyHuman.ts";
import { roundTrip, rulesFor, sent, textOf } from "./roundTrip.ts";

const into = (syntax: string, targetCulture: string) => rulesFor(syntax, { targetCulture });
const shout = (text: string) => text.replace(/<[^>]*>|([a-z]+)/g, (all, word) => word?.toUpperCase() ?? all);

test.each([
  ["laravel", ["Welcome, :name", "One pear|:count pears"]],
  ["laravel", ["{0} No pears|[1,*] Some pears", "The :attribute is required."]],
  ["symfony", ["Hello %name%", "{0} None|]0,Inf[ %count% pears"]],
  ["vue-i18n", ["Hello {name}", "Bye {name}", "Write to help{'@'}example.org"]],
  ["vue-i18n", ["Hello {name}", "no pear | one pear | {n} pears"]],
  ["braces", ["Hello {name}", "one pear | {n} pears", "Write to help@example.org"]],
  ["braces", ["Opens at 10:30", "Note:see below", "Nice :smile:", "%APPDATA% is full", "Hello {name}"]],
  ["go-template", ["Hello {{.Name}}", "{{if .Late}}Late{{end}}", "{{len .Items}} items"]],
])("%s is detected from %j", (syntax, texts) => {
  expect(detectSyntax(texts)).toBe(syntax);
});

describe("plurals between pipes", () => {
  test.each([
    ["laravel", "pl", "One pear|:count pears", "ONE PEAR|:count PEARS|:count PEARS"],
    ["laravel", "ru", "One pear|:count pears", ":count PEARS|:count PEARS|:count PEARS"],
    ["laravel", "ja", "One pear|:count pears", ":count PEARS"],
    ["laravel", "pl", "child|children", "CHILD|CHILDREN|CHILDREN"],
    ["laravel", "pl", "One pear | :count pears", "ONE PEAR | :count PEARS | :count PEARS"],
    ["laravel", "pl", "{0} None|[1,19] Some|[20,*] :count pears", "{0} NONE|[1,19] SOME|[20,*] :count PEARS"],
    ["laravel", "ja", "Yes|No", "YES|NO"],
    ["laravel", "pl", "Home | :site", "HOME | :site"],
    ["braces", "pl", "One pear|:count pears", "ONE PEAR|:count PEARS|:count PEARS"],
    ["symfony", "pl", "{0} None|{1} One|]1,Inf[ %count% pears", "{0} NONE|{1} ONE|]1,Inf[ %count% PEARS"],
    ["symfony", "cs", "{0} None|One pear|%count% pears", "{0} NONE|ONE PEAR|%count% PEARS|%count% PEARS"],
    ["symfony", "de", "This || that|%count% of this || that", "THIS || THAT|%count% OF THIS || THAT"],
    ["vue-i18n", "pl", "no pears | one pear | {n} pears", "NO PEARS | ONE PEAR | {n} PEARS"],
  ])("%s into %s: %s", (syntax, culture, source, expected) => {
    expect(textOf(roundTrip(source, into(syntax, culture), shout))).toBe(expected);
  });

  test("each form is sent as a sentence with a number, and no interval is", () => {
    expect(sent("One pear|:count pears", into("laravel", "pl"))).toEqual(["One pear", "2 pears", "5 pears"]);
    expect(sent("{0} None|]1,Inf[ %count% pears", into("symfony", "pl"))).toEqual(["None", "5 pears"]);
    expect(sent("[2,4] :count pears|[10,*] :count pears", into("laravel", "pl"))).toEqual(["2 pears", "10 pears"]);
  });

  test.each(["laravel", "symfony"])("%s refuses a reply that adds a pipe", (syntax) => {
    const addPipe = (text: string) => `${text}|or so`;
    expect(roundTrip("pear|pears", into(syntax, "de"), addPipe)).toEqual({
      fault: "has 4 parts between pipes, and needs 2",
    });
    expect(roundTrip("pear", into(syntax, "de"), addPipe)).toEqual({ fault: "has 2 parts between pipes, and needs 1" });
  });
});

test.each([
  ["laravel", "de", "The :attribute is required", ":Attribute fehlt", undefined],
  ["laravel", "fi", "Remove :name", "Poista :namen tiedot", undefined],
  ["laravel", "ja", "ID :id", "ID:id", undefined],
  ["laravel", "ja", "One pear|:count pears", "梨:count個", undefined],
  ["laravel", "de", "Hello :name", "Hallo :Benutzer", "has :Benutzer, which the source does not"],
  ["laravel", "de", "Hello :name", "Hallo", "lacks :name"],
  ["symfony", "pl", "One pear|%count% pears", "gruszka|%count% gruszki|%count% gruszek", undefined],
  [
    "symfony",
    "pl",
    "One pear|%count% pears",
    "gruszka|%count% gruszek",
    "has 2 plural forms, where Symfony needs 3 for pl",
  ],
  ["vue-i18n", "ru", "a pear | {n} pears", "0 груш | {n} груша | {n} груши | {n} груш", undefined],
  ["vue-i18n", "de", "a pear | pears", "eine Birne | {n} Birnen", undefined],
  ["vue-i18n", "de", "Ask us", "Frag hilfe@example.org", 'has a "@" that is not part of a placeholder'],
  ["web-extension", "de", "Hello $USER$", "Hallo $user$", undefined],
  [
    "icu",
    "de",
    "{g, select, female {She} other {They}}",
    "{g, select, weiblich {Sie} other {Sie}}",
    'has the case "weiblich" where the source has "female"',
  ],
  ["icu", "de", "{g, select, female {She} other {They}}", "{g, select, female {Sie} male {Er} other {Sie}}", undefined],
])("a person's %s text in %s: %s as %s", (syntax, culture, source, text, fault) => {
  expect(verifyHuman(source, text, into(syntax, culture))).toBe(fault);
});

test("a name that is joined to a word is kept, whatever script the word comes back in", () => {
  const reply = (text: string) => text.replace("Get v", "Получить в");
  expect(textOf(roundTrip("Get v:version", into("laravel", "ru"), reply))).toBe("Получить в:version");
});

test("Go's control actions stay in their order", () => {
  const source = "{{if .Late}}Hurry{{else}}Relax{{end}} now";
  const rules = rulesFor("go-template");
  expect(textOf(roundTrip(source, rules, shout))).toBe("{{if .Late}}HURRY{{else}}RELAX{{end}} NOW");
  expect(roundTrip(source, rules, '<x id="3"/>A<x id="2"/>B<x id="1"/> C')).toHaveProperty("fault");
});

test("a dollar sign in a web extension's reply is doubled", () => {
  const reply = (text: string) => text.replace("dollars", "$ only");
  expect(textOf(roundTrip("Pay $SUM$ dollars", rulesFor("web-extension"), reply))).toBe("Pay $SUM$ $$ only");
});
