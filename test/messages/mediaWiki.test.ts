import Banana from "banana-i18n";
import { expect, test } from "vitest";
import { detectSyntax } from "../../src/messages/registry.ts";
import { verifyHuman } from "../../src/messages/verifyHuman.ts";
import { roundTrip, rulesFor, sent, textOf } from "./roundTrip.ts";

const into = (targetCulture: string) => rulesFor("mediawiki", { targetCulture });
const shout = (text: string) => text.replace(/<[^>]*>|([a-z]+)/g, (all, word) => word?.toUpperCase() ?? all);
const shown = (culture: string, message: string, ...values: (string | number)[]) =>
  new Banana(culture, { messages: { message } }).i18n("message", ...values);

test.each([
  ["mediawiki", ["Moved $1 to $2", "Welcome to {{SITENAME}}", "About {{SITENAME}}"]],
  ["mediawiki", ["{{PLURAL:$1|A page|$1 pages}}"]],
  ["mediawiki", ['Delete "$1"?']],
  ["braces", ["Only $1 a month", "From $1.50 to $2.50", "Between $10 and $20"]],
])("%s is detected from %j", (syntax, texts) => expect(detectSyntax(texts)).toBe(syntax));

test("a service gets sentences, with no parameter, template or link target", () => {
  expect(sent("Read [[Help:Links|the help]] of {{SITENAME}}, $1", into("de")).join()).not.toMatch(/Help:|SITE|\$|]]/);
  expect(sent("Used {{PLURAL:$1|once|2=twice|$1 times}}", into("de"))).toEqual([
    "Used twice",
    "Used once",
    "Used 5 times",
  ]);
});

test.each([
  ["de", [1, 2, 7], ["USED ONCE", "USED TWICE", "USED 7 TIMES"]],
  ["ru", [1, 2, 3, 21], ["USED 1 TIMES", "USED TWICE", "USED 3 TIMES", "USED 21 TIMES"]],
  ["ja", [2, 7], ["USED TWICE", "USED 7 TIMES"]],
])("banana-i18n picks the right form of a plural in %s", (culture, counts, expected) => {
  const text = textOf(roundTrip("Used {{PLURAL:$1|once|2=twice|$1 times}}", into(culture), shout));
  expect(counts.map((count) => shown(culture, text, count))).toEqual(expected);
});

test("genders keep their order, beside a plural", () => {
  const source = "{{GENDER:$1|He|She|They}} saved {{PLURAL:$2|a page|$2 pages}}";
  const text = textOf(roundTrip(source, into("de"), shout));
  expect([shown("de", text, "female", 1), shown("de", text, "unknown", 3)]).toEqual([
    "SHE SAVED A PAGE",
    "THEY SAVED 3 PAGES",
  ]);
});

test("a pipe in a reply starts no form", () => {
  const text = textOf(roundTrip("{{PLURAL:$1|A page|Pages}}", into("de"), (words) => `${words} | x`));
  expect(shown("de", text, 5)).toBe("Pages &#124; x");
});

test.each([
  ["$1 pages", "{{PLURAL:$1|Eine Seite|$1 Seiten}}", undefined],
  ["Saved on {{SITENAME}}", "{{GENDER:$2|Er|Sie}} auf {{GRAMMAR:dative|{{SITENAME}}}}", undefined],
  ["{{formatnum:$1}} pages", "$1 Seiten", undefined],
  ["Moved $1 to $2", "$1 verschoben", "lacks $2"],
  ["$1 pages", "{{PLURAL:$1|Eine Seite|$1 Seiten", "{{PLURAL:$1}} is not closed"],
])("a person's text for %s, %s, has the fault %s", (source, text, fault) => {
  expect(verifyHuman(source, text, into("de"))).toBe(fault);
});

test("nor does a pipe beside the plural, which moves into its forms", () => {
  const text = textOf(roundTrip("Home | {{PLURAL:$1|a page|pages}}", into("de"), shout));
  expect(shown("de", text, 5)).toBe("HOME &#124; PAGES");
});
