import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { syntaxOf } from "../../src/messages/registry.ts";
import { verifyHuman } from "../../src/messages/verify.ts";
import { verifyMachine } from "../../src/messages/verifyMachine.ts";
import { echo, roundTrip, rulesFor, sent, styles, textOf } from "./roundTrip.ts";

const shout = (text: string) =>
  text.replace(/<[^>]*>|&\w+;|[a-z]+/g, (part) => (/^[a-z]/.test(part) ? part.toUpperCase() : part));

test.each([
  ["dotnet", "de", "Got {0:plural:a seat|{} seats}.", "{0:plural:GOT A SEAT.|GOT {} SEATS.}"],
  ["dotnet", "ru", "{0:plural(en):{} seat|{} seats}", "{0:plural:{} SEATS|{} SEATS|{} SEATS}"],
  ["dotnet", "ja", "{0} {0:seat|seats}", "{0:plural:{0} SEATS}"],
  ["dotnet", "ar", "{0:yes|no}", "{0:YES|NO}"],
  ["dotnet", "de", "{G:choose(m|f):he|she|they} left", "{G:choose(m|f):HE LEFT|SHE LEFT|THEY LEFT}"],
  ["dotnet", "de", "see {0:list:{}|, | and } now", "SEE {0:list:{}|, | AND } NOW"],
  ["dotnet", "de", "open {:L(en):some key} now", "OPEN {:L(en):some key} NOW"],
  [
    "smartformat",
    "de",
    "at {0:HH:mm} on {0:dd|MM} in {1:time(en):hours}",
    "AT {0:HH:mm} ON {0:dd|MM} IN {1:time(en):hours}",
  ],
  ["braces", "de", "hi {a ? 'friends' : 'anybody'}, {b}", "HI {a ? 'FRIENDS' : 'ANYBODY'}, {b}"],
  ["braces", "de", "is {s == 'on' ? 'up' : n.ToString('x')}", "IS {s == 'on' ? 'UP' : n.ToString('x')}"],
  ["braces", "de", "{('on' == s) ? 'up ' + n : ''} now", "{('on' == s) ? 'UP ' + n : ''} NOW"],
  ["braces", "de", "hi {name.Trim()} and {a + b}", "HI {name.Trim()} AND {a + b}"],
  ["bcsfe", "de", "<@t>{n}</> $(n: !=1($hours)$, hour)/$ {{more}}", "<@t>{n}</> $(n: !=1($HOURS)$, HOUR)/$ {{more}}"],
  ["bcsfe", "de", "$(n: ==0($none (yet))$, >9($lots)$, some)/$", "$(n: ==0($NONE (YET))$, >9($LOTS)$, SOME)/$"],
  ["bcsfe", "de", "tickets|passes", "TICKETS|PASSES"],
  ["bcsfe", "de", "<#00FFFF>give \\<num\\></e> a -\\> b", "<#00FFFF>GIVE \\<num\\></e> A -\\> B"],
  ["lexical", "de", "{cardinal:0} cats \\{x\\} {1,4:X8}", "{cardinal:0} CATS \\{X\\} {1,4:X8}"],
])("%s into %s: the words of %s are translated, and its code is not", (syntax, targetCulture, source, expected) => {
  expect(textOf(roundTrip(source, rulesFor(syntax, { targetCulture }), shout))).toBe(expected);
});

test("a SmartFormat plural is sent as whole sentences with numbers, and each alias by itself", () => {
  expect(sent("Got {0:plural:a seat|{} seats}.", rulesFor("dotnet", { targetCulture: "ru" }))).toEqual([
    "Got 21 seats.",
    "Got 2 seats.",
    "Got 15 seats.",
  ]);
  expect(sent("Tickets|Passes", rulesFor("bcsfe"))).toEqual(["Tickets", "Passes"]);
});

test.each([
  ["dotnet", "{0:choose(1):one|two}", "a|b", "{0:choose(1):a\\u007Cb|a\\u007Cb}"],
  ["dotnet", "{0:yes|no}", "so: (ja)", "{0:so\\: \\u0028ja)|so\\: \\u0028ja)}"],
  ["braces", "{a ? 'yes' : 'no'}", `l'eau "x"`, `{a ? 'l’eau \\"x\\"' : 'l’eau \\"x\\"'}`],
  ["bcsfe", "More", "a > b", "a \\> b"],
])("%s: in %s the reply %s cannot become code", (syntax, source, reply, expected) => {
  expect(textOf(roundTrip(source, rulesFor(syntax), reply, "token"))).toBe(expected);
});

test("a colon in the words of a BCSFE conditional is refused", () => {
  expect(roundTrip("$(n: !=1($hours)$, hour)/$", rulesFor("bcsfe"), "a: b")).toEqual({
    fault: expect.stringContaining("colon"),
  });
});

test.each([
  ["dotnet", "ru", "{0} seats", "{0} {0:plural:место|места|мест}", undefined],
  [
    "dotnet",
    "ru",
    "{0:plural:{} seat|{} seats}",
    "{0:plural:{} место|{} мест}",
    "has 2 plural forms, where SmartFormat needs 3 for ru",
  ],
  ["dotnet", "ja", "{0:plural:{} seat|{} seats}", "{0} 席", undefined],
  ["dotnet", "de", "{0:plural:a|b}", "{0:plural:a|b", "{0:plural: is not closed"],
  ["dotnet", "de", "{:L:Title}", "{:L:Titel}", "has {:L:Titel} where the source has {:L:Title}"],
  ["dotnet", "de", "{0:list:{Name}| and }", "{0:list:{Nom}| et }", "has {Nom}, which the source does not"],
  ["braces", "de", "{n} days", "{n} {n == 1 ? 'Tag' : 'Tage'}", undefined],
  ["braces", "de", "{a ? 'x' : 'y'}", "{b ? 'x' : 'y'}", "has {b}, which the source does not"],
  ["bcsfe", "ja", "{n} $(n: !=1($hours)$, hour)/$", "{n} 時間", undefined],
  ["lexical", "de", "{0} cat(s)", "{cardinal:0} Katze(n)", undefined],
])("%s into %s: for %s, a person's %s gives %s", (syntax, targetCulture, source, text, fault) => {
  expect(verifyHuman(source, text, rulesFor(syntax, { targetCulture }))).toBe(fault);
});

test("a machine's text must keep a script's code, and the placeholders inside a list", () => {
  expect(verifyMachine("{a ? 'x' : 'y'}", "{!a ? 'x' : 'y'}", rulesFor("braces"))).toMatch(/which the source does not/);
  expect(verifyMachine("{0:list:{} ok| and }", "{0:list:{} {} gut| und }", rulesFor("dotnet"))).toBe(
    "has {} too often",
  );
});

test.each(["{0:HH:mm}", "{0:yyyy|MM}", "{0:#,0;(#,0)}", "{{0:a|b}}", "{0} | {1}", "{0:C} or {1:C}"])(
  "%s stays string.Format's",
  (text) => {
    expect(syntaxOf(text, "dotnet").name).toBe("dotnet");
  },
);

describe.each([
  [
    "smartformat",
    ["{0}", "{}", "{0:", "{A:", "plural:", "list:", "choose(1|2):", "L:", "|", "}", "\\", "(", ":", ">1?"],
  ],
  ["localizer-net", ["{a}", "{a ? ", "'", '"', " : ", "}", "{", "\\", "f(", ")", " == "]],
  ["bcsfe", ["{a}", "{{k}}", "<@t>", "</>", "$(a: ", "!=1($", ")$,", ")/$", ")", "|", "\\", "<", ":"]],
])("%s", (syntax, pieces) => {
  test("any text is either refused, or translated into one that passes for a person's too", () => {
    const texts = fc.string({ unit: fc.constantFrom(...pieces, "word ", "more"), maxLength: 12 });
    const property = fc.property(texts, fc.constantFrom(...styles), (source, style) => {
      const result = roundTrip(source, rulesFor(syntax), echo, style);
      if ("text" in result) expect(verifyHuman(source, result.text, rulesFor(syntax))).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
