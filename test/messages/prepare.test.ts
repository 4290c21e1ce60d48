import fc from "fast-check";
import i18next from "i18next";
import { describe, expect, test } from "vitest";
import { pluralForms } from "../../src/catalog/plural.ts";
import { prepare } from "../../src/messages/prepare.ts";
import { syntaxNames } from "../../src/messages/registry.ts";
import { echo, roundTrip, rulesFor, sent, styles, textOf } from "./roundTrip.ts";

const [dotnet, printf, next] = [rulesFor("dotnet"), rulesFor("printf"), rulesFor("i18next")];

describe("placeholders", () => {
  test.each([
    ["braces", "{page} of {pages}", "X1X of X2X"],
    ["braces", "Open ${PATH} now", "Open X1X now"],
    ["dotnet", "Total {0,-8:N2} due", "Total X1X due"],
    ["dotnet", "Write {{0}} for {0}", "Write X1X for X2X"],
    ["dotnet", "Set {{{0}}} here", "Set X1X X2X X3X here"],
    ["printf", "Hello %1$s, %-5.2f%% done", "Hello X1X, X2X% done"],
    ["printf", "Hello %(name)s and %@", "Hello X1X and X2X"],
    ["i18next", "{{ count }} of {{- raw}} at {{v, number(x: 2)}}", "X1X of X2X at X3X"],
    ["i18next", 'See $t(other.key) or $t(k, {"count": {{n}} })', "See X1X or X2X"],
    ["i18next", "Click <0>here</0> or <1/>", "Click X1X here X2X or X3X"],
    ["icu", "Pay {p, number, ::currency/EUR} by {d, date, short}", "Pay X1X by X2X"],
    ["dotnet", 'Go <a href="{0}" title="a > b">home</a>&nbsp;now', "Go X1X home X2X X3X now"],
    ["dotnet", "See https://example.com/{0}/a?b=1, or a@example.com.", "See X1X, or X2X."],
    ["braces", "Run <code>npm test</code> or `make all`", "Run X1X or X2X"],
    ["braces", "Hello @:user.name and @.lower:(a.b){'@'}", "Hello X1X and X2X X3X"],
  ])("survive exactly in %s: %s", (syntax, source, masked) => {
    expect(sent(source, rulesFor(syntax), "token")).toEqual([masked]);
    for (const style of styles) expect(roundTrip(source, rulesFor(syntax), echo, style)).toEqual({ text: source });
  });

  test.each(syntaxNames)("of other styles are protected in %s, and percentages are words", (syntax) => {
    expect(sent("a {Name} b ${name} c %s d %{name} e {{x}} f {0}", rulesFor(syntax), "token")).toEqual([
      "a X1X b X2X c X3X d X4X e X5X f X6X",
    ]);
    const words = "100% sure, 5% off, 5%off";
    expect(sent(words, rulesFor(syntax))).toEqual([words]);
    expect(roundTrip(words, rulesFor(syntax), "100% sicher")).toEqual({ text: "100% sicher" });
  });

  test("that are filled in order get numbers when they change places, or are refused where none exist", () => {
    expect(roundTrip("%s has %d", printf, "X2X hat X1X", "token")).toEqual({ text: "%2$d hat %1$s" });
    expect(roundTrip("%s likes %s", next, "X2X mag X1X", "token")).toHaveProperty("fault");
    expect(roundTrip("{} likes {}", rulesFor("braces"), "X2X mag X1X", "token")).toHaveProperty("fault");
  });

  test("are not made of braces or percent signs that a service adds", () => {
    expect(roundTrip("Hi {0}", dotnet, "Hallo X1X :-}", "token")).toEqual({ text: "Hallo {0} :-}}" });
    expect(roundTrip("%d percent done", printf, "X1X % ok", "token")).toEqual({ text: "%d %% ok" });
    expect(roundTrip("Hi {a}", rulesFor("braces"), "Hallo X1X :-}", "token")).toHaveProperty("fault");
    expect(roundTrip("Hi", dotnet, "Hallo :-}")).toHaveProperty("fault");
  });

  test("include the words to keep, but not within other words", () => {
    const rules = rulesFor("dotnet", { keep: ["Acme", "C++"] });
    expect(sent("Acme and Acmes use C++", rules, "token")).toEqual(["X1X and Acmes use X2X"]);
  });

  test("do not include a word in angle brackets", () => {
    expect(roundTrip("<None>", dotnet, "<Keine>")).toEqual({ text: "<Keine>" });
  });
});

describe("layout", () => {
  test.each([
    "✏",
    "{0}",
    "42",
    "",
    " ",
    "https://example.com/a_(b)?c=d",
    "help@example.com",
    "{0}: {1} %",
    '<Grid>\n  <Image Source="{Binding Icon}"\n   Width="2" />\n</Grid>',
    "if (ready) {\n  start(now);\n}",
  ])("%j is copied, not sent", (source) => {
    const prepared = prepare(source, dotnet);
    expect(prepared.segments).toEqual([]);
    expect(prepared.assemble([])).toEqual({ text: source });
  });

  test.each([
    [" Import", ["Import"]],
    ["Name: ", ["Name:"]],
    ["One.\r\n\r\n  Two\nThree\n", ["One.", "Two", "Three"]],
    ["apples\npears", ["apples", "pears"]],
    ["no apples | one apple | many apples", ["no apples", "one apple", "many apples"]],
    ["<p><b>Bold</b></p><p>One<br/>Two</p>", ["Bold", "One", "Two"]],
  ])("%j keeps what is around its sentences", (source, segments) => {
    expect(sent(source, dotnet)).toEqual(segments);
    const expected = segments.reduce((text, segment) => text.replace(segment, segment.toUpperCase()), source);
    expect(roundTrip(source, dotnet, (text) => ` ${text.toUpperCase()}\n`)).toEqual({ text: expected });
  });

  test.each([
    ["Diese Datei ist zu groß, um im Editor geöffnet zu werden.", /^Diese .*\S\r\n {2}\S.*werden\.$/],
    ["このファイルは大きすぎてエディターで開けません。", /^この.+\r\n {2}.+。$/],
    ["Groß", /^Groß\r\n {2}$/],
  ])("a wrapped sentence goes whole, and is wrapped again: %s", (reply, shape) => {
    const source = "This file is too large to be\r\n  opened in the editor.";
    expect(sent(source, dotnet)).toEqual(["This file is too large to be opened in the editor."]);
    expect(textOf(roundTrip(source, dotnet, reply))).toMatch(shape);
  });

  test("a reply equal to its source is accepted", () => {
    expect(roundTrip("OK", dotnet, "OK")).toEqual({ text: "OK" });
  });

  test("a source with a stray brace is translated around it", () => {
    expect(roundTrip("Type { to open {0}", dotnet, "Mit X1X X2X öffnen", "token")).toEqual({
      text: "Mit { {0} öffnen",
    });
  });
});

describe("access keys", () => {
  test.each([
    ["&", "Pre&ferences", "Preferences", "Einstellungen", "&Einstellungen"],
    ["&", "Save &As...", "Save As...", "Speichern unter, als...", "Speichern unter, &als..."],
    ["&", "&Open...", "Open...", "打开...", "打开(&O)..."],
    ["&", "打开(&O)...", "打开...", "Open...", "&Open..."],
    ["&", "&Save && exit", "Save & exit", "Sichern & Ende", "&Sichern && Ende"],
    ["&", "&Save and exit", "Save and exit", "Sichern & Ende", "&Sichern && Ende"],
    ["&", "Fish & Chips", "Fish & Chips", "Fisch & Pommes", "Fisch & Pommes"],
    ["&", "R&D costs", "R&D costs", "F&E-Kosten", "F&E-Kosten"],
    ["_", "_Open", "Open", "Öffnen", "_Öffnen"],
    ["_", "E_xit", "Exit", "Выход", "_Выход"],
    ["_", "Use snake_case", "Use snake_case", "Nutze snake_case", "Nutze snake_case"],
  ] as const)("%s in %s", (accessKey, source, masked, reply, text) => {
    const rules = rulesFor("dotnet", { accessKey });
    expect(sent(source, rules)).toEqual([masked]);
    expect(roundTrip(source, rules, reply)).toEqual({ text });
  });
});

describe("a plural form that is an entry of its own", () => {
  const form = (category: string, sample: number) => rulesFor("i18next", { form: { category, sample } });

  test("is sent with its sample number, and i18next picks the results", async () => {
    const replies: Record<string, string> = {
      "1 seat": "1 miejsce",
      "2 seats": "2 miejsca",
      "5 seats": "5 miejsc",
      "1.5 seats": "1,5 miejsca",
    };
    const entries = pluralForms("pl").map(({ category, sample }) => {
      const source = category === "one" ? "{{count}} seat" : "{{count}} seats";
      return [`seat_${category}`, textOf(roundTrip(source, form(category, sample), (text) => replies[text] ?? ""))];
    });
    const t = await i18next
      .createInstance()
      .init({ lng: "pl", showSupportNotice: false, resources: { pl: { translation: Object.fromEntries(entries) } } });
    expect([1, 3, 12].map((count) => t("seat", { count }))).toEqual(["1 miejsce", "3 miejsca", "12 miejsc"]);
  });

  test.each([
    [1_000_000, "1 000 000 de places", "{{count}} de places"],
    [1_000_000, "1.000.000 de plazas", "{{count}} de plazas"],
    [11, "١١ مقعدًا", "{{count}} مقعدًا"],
  ])("finds %d respelled", (sample, reply, text) => {
    expect(roundTrip("{{count}} seats", form("many", sample), reply)).toEqual({ text });
  });

  test.each(["zwei Plätze", "2 oder 2 Plätze", "22 Plätze"])(
    "refuses %j, and the token style masks the count",
    (reply) => {
      expect(roundTrip("{{count}} seats", form("few", 2), reply)).toHaveProperty("fault");
      expect(sent("{{count}} seats", form("few", 2), "token")).toEqual(["X1X seats"]);
    },
  );

  test("masks a count that would be taken for another number", () => {
    expect(sent("{{count}} of 2 seats", form("few", 2), "number")).toEqual(["90001 of 2 seats"]);
    expect(sent("{{name}} has {{count}}.", form("few", 2), "number")).toEqual(["90001 has 2."]);
  });
});

test("a simple sentence gives what the way for every text would, whatever the reply", () => {
  const textOf = (pieces: string[]) =>
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((list) => list.join(""));
  const simple = ["word", " more ", "Näh", ..." .,:;'\"()/-7", "{0}", "{a}", "{{a}}", "%1$s", "www.a.b", "[a]"];
  const replies = fc.tuple(textOf([...simple, ..."{}%&_<\n", ""]), fc.constantFrom("before", "after", "instead"));
  const rules = fc.record({
    syntax: fc.constantFrom(...syntaxNames),
    accessKey: fc.constantFrom(undefined, "&" as const, "_" as const),
    sourceCulture: fc.constant("en"),
    targetCulture: fc.constant("fr"),
  });
  fc.assert(
    fc.property(textOf(simple), replies, rules, (source, [added, place], rules) => {
      // A word to keep rules out the short way.
      const [short, long] = [rules, { ...rules, keep: ["absent"] }].map((each) => {
        const prepared = prepare(source, each);
        const { segments } = prepared;
        const changed = segments.map(
          (parts) => ({ before: [added, ...parts], after: [...parts, added], instead: [added] })[place],
        );
        return JSON.stringify([segments, prepared.assemble(changed)]);
      });
      expect(short).toEqual(long);
    }),
    { seed: 3, numRuns: 4000 },
  );
});
