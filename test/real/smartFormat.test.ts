import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { languages } from "../../src/catalog/culture.ts";
import { verifyHuman } from "../../src/messages/verify.ts";
import { roundTrip, rulesFor, textOf } from "../messages/roundTrip.ts";
import { buildCopy, hasPackages } from "../support/nuget.ts";
import { scratch } from "../support/scratch.ts";

const reader = join(import.meta.dirname, "smartformat");
const sources = [
  "You booked {Count:plural:one seat|{} seats}.",
  "{Count:plural(en):No seats|One seat|{:N0} seats} left: hurry (now)",
  "{1} {1:item|items} in stock",
  "Note: {IsNew:new (today)|old (yesterday)}",
  "Either a|b or {Count:choose(1|2):first|second|later}",
  "{Count:cond:>=5?many|>0?some|none} left",
  "With {Names:list:{}|, | and } aboard",
  "With {Names:{}|, | and } aboard",
  "Costs {Prices:list:N0| or }",
  "{User:{Name} is {Age:plural:{} year|{} years} old}, they say",
  "{Names:plural:One guest|Guests} and {Count} seats",
  "{Count:plural:{IsNew:new seat|old seat}|{IsNew:{Count} new seats|{Count} old seats}} at C\\:\\\\ \\{here\\}",
  "Open {:L:Title} or {:L(en):Help}",
  "{Count:plural:{:L:{} item}|{:L:{} items}} sold",
];
const numbers = [0, 1, 2, 3, 5, 11, 21, 22, 100, 101];
const shout = (text: string) =>
  text.replace(/<[^>]*>|&\w+;|[a-z]+/g, (part) => (/^[a-z]/.test(part) ? part.toUpperCase() : part));
const translate = (source: string, targetCulture: string, reply = shout) =>
  textOf(roundTrip(source, rulesFor("dotnet", { targetCulture }), reply));

test.skipIf(!hasPackages(reader))(
  "SmartFormat from NuGet formats what is written",
  () => {
    const program = join(buildCopy(reader, scratch().root), "Reader.dll");
    const format = (cases: [string, string, number][]): string[] => {
      const input = JSON.stringify(cases.map((each) => each.map(String)));
      return JSON.parse(execFileSync("dotnet", [program], { input, encoding: "utf8", maxBuffer: 1e8 }));
    };
    const all = (culture: string, texts: string[]) =>
      texts.flatMap((text) => numbers.map((n): [string, string, number] => [culture, text, n]));

    // Where only the letter case changes, the output differs in nothing else.
    const english = format(all("en", sources));
    expect(english.filter((text) => text.startsWith("!"))).toEqual([]);
    const german = format(
      all(
        "de",
        sources.map((source) => translate(source, "de")),
      ),
    );
    expect(german.map((text) => text.toUpperCase())).toEqual(english.map((text) => text.toUpperCase()));
    expect(german.filter((text) => /[a-z]/.test(text.replace(/Ann|Bo|Cy|<.*?>/g, "")))).toEqual([]);

    const cultures = ["ru", "pl", "cs", "ar", "ja", "fr", "lv", "sl", "cy"];
    const cases = cultures.flatMap((culture) =>
      all(
        culture,
        sources.map((source) => translate(source, culture)),
      ),
    );
    expect(format(cases).filter((text) => text.startsWith("!"))).toEqual([]);

    // In every language that SmartFormat knows, each form is the one that its sample number selects.
    const plurals = [...languages].flatMap((culture) => {
      const text = translate(
        "{Count:plural:{} seat|{} seats}",
        culture,
        (sent) => `${sent} ${sent.replace(/[\d.]/g, (digit) => "abcdefghij"[Number(digit)] ?? "z")}`,
      );
      const samples = [...text.matchAll(/seats? ([a-j]+) /g)].map(([, word = ""]) => word);
      return samples.map((word) => ({
        culture,
        text,
        word,
        n: Number([...word].map((each) => "abcdefghij".indexOf(each)).join("")),
      }));
    });
    const shown = format(plurals.map(({ culture, text, n }) => [culture, text, n]));
    const known = plurals
      .map((each, index) => ({ ...each, shown: shown[index] ?? "" }))
      .filter((each) => !/not found for/.test(each.shown));
    expect(known.length).toBeGreaterThan(200);
    expect(known.filter((each) => !each.shown.includes(` ${each.word} `))).toEqual([]);

    // A person's plural is invalid exactly where it throws.
    const theirs = cultures.flatMap((culture) =>
      [1, 2, 3, 4, 5, 6].map((size) => ({ culture, text: `{Count:plural:${Array(size).fill("{} x").join("|")}}` })),
    );
    const wider = [...numbers, 4, 6];
    const results = format(
      theirs.flatMap(({ culture, text }) => wider.map((n): [string, string, number] => [culture, text, n])),
    );
    expect(
      theirs.map(({ culture, text }) => [
        culture,
        text,
        !!verifyHuman(sources[0] ?? "", text, rulesFor("dotnet", { targetCulture: culture })),
      ]),
    ).toEqual(
      theirs.map(({ culture, text }, index) => [
        culture,
        text,
        results.slice(index * wider.length, (index + 1) * wider.length).some((each) => each.startsWith("!")),
      ]),
    );
  },
  240_000,
);
