import { expect, test } from "vitest";
import { verifyHuman, verifyMachine } from "../../src/messages/verify.ts";
import { rulesFor } from "./roundTrip.ts";

const seats = "{n, plural, one {# seat} other {# seats}}";

test.each([
  ["dotnet", "{0} and {0}", "{0}"],
  ["dotnet", "{0:N2} due", "{0:C} fällig"],
  ["dotnet", "Smile", "Lächle :-}"],
  ["dotnet", 'Like "{project} - {file}"', 'Wie "{Projekt} - {Datei}"'],
  ["dotnet", "<None>", "<keine>"],
  ["dotnet", "5% off", "%5 indirim"],
  ["i18next", "Hi {{ name }}", "Hallo {{- name, uppercase}}"],
  ["i18next", "Open $t(app)", "Öffne Acme"],
  ["i18next", "Go <b>home</b>", "Geh <i>heim</i>"],
  ["braces", "${price} for {share}%", "%{share} için {price} $"],
  ["braces", "{n} seats", "{n, plural, one {# Platz} other {# Plätze}}"],
  ["printf", "%s has %d", "%2$d hat %1$s"],
  ["icu", seats, "{n, plural, one {ein Platz} other {# Plätze}}"],
  ["icu", seats, "{n}席"],
  ["icu", "{g, select, f {She} other {They}} left", "O gitti"],
  ["icu", "{n, plural, one {broken", "kaputt"],
])("in %s, a person may translate %s as %s", (syntax, source, translation) => {
  expect(verifyHuman(source, translation, rulesFor(syntax))).toBeUndefined();
});

test.each([
  ["dotnet", "{0} files", "{0} {2} Dateien", "has {2}, which the source does not"],
  ["dotnet", "{0} of {1}", "{0}", "lacks {1}"],
  ["dotnet", "{0} files", "{0} Dateien}", 'has a "}" that is not part of a placeholder'],
  ["dotnet", "{0} files", "{{0}} Dateien", "lacks {0}"],
  ["dotnet", "{0} files", "{ 0 } Dateien", "has { 0 }, which the source does not"],
  ["dotnet", "Hi {Name}", "Salut {Nom}", "has {Nom}, which the source does not"],
  ["dotnet", '<a href="{0}">Go</a>', '<a href="%7B0%7D">Los</a>', "lacks {0}"],
  ["i18next", "Hi {{name}}", "Hallo {name}", "has {name}, which the source does not"],
  ["i18next", "Open $t(app)", "Öffne $t(Anwendung)", "has $t(Anwendung) where the source has $t(app)"],
  ["i18next", "Go <0>home</0>", "Geh <1>heim</1>", "has <1>, which the source does not"],
  ["i18next", "Go <b>home</b>", "Geh <b>heim", "has a <b> that is not closed"],
  ["braces", "At ${PATH}", "Bei {PATH}", "lacks ${PATH}"],
  [
    "printf",
    "%s has %d",
    "%d hat %s",
    "has %d, which the source does not have there. To change the order, number each placeholder, as in %2$d",
  ],
  ["printf", "%d%% done", "%d% fertig", 'has a "%" that is not part of a placeholder'],
  ["icu", "Open {item}", "Ouvrir l'{item}", "lacks {item}"],
  ["icu", seats, "{n, plural, one {# Platz}}", '{n, plural} has no "other" branch'],
])("in %s, nobody may translate %s as %s", (syntax, source, translation, fault) => {
  expect(verifyHuman(source, translation, rulesFor(syntax))).toBe(fault);
  expect(verifyMachine(source, translation, rulesFor(syntax))).toBeDefined();
});

test("a person may drop or add the number in a `one` form, and nothing else", () => {
  const form = (category: string) => rulesFor("i18next", { form: { category, sample: 1 } });
  expect(verifyHuman("{{count}} seat", "Ein Platz", form("one"))).toBeUndefined();
  expect(verifyHuman("A seat", "{{count}} место", form("one"))).toBeUndefined();
  expect(verifyHuman("{{count}} seats", "Plätze", form("other"))).toBe("lacks {{count}}");
  expect(verifyHuman("{{count}} seat for {{who}}", "Ein Platz", form("one"))).toBe("lacks {{who}}");
});

test.each([
  ["dotnet", "{0} and {0}", "{0} und", /lacks \{0\}/],
  ["dotnet", "{0} files", "{0} {0} Dateien", /too often/],
  ["dotnet", "{0:N2} due", "{0} fällig", /has \{0\}/],
  ["dotnet", "Go <b>home</b>", "Geh heim", /lacks <b>/],
  ["dotnet", "See https://example.com/a", "Siehe https://example.com/b", /lacks https/],
  ["dotnet", "Acme rules", "Gipfel regiert", /lacks Acme/],
  ["dotnet", "&Open", "Öffnen", /0 access keys/],
  ["dotnet", "Open", " ", /empty/],
  ["icu", seats, "{n, plural, one {# a} few {# b} other {# c}}", /where de has one, other/],
  ["icu", seats, "{n, plural, one {ein Platz} other {# Plätze}}", /lacks #, in the branch one/],
  ["icu", seats, "{n, number} Plätze", /lacks a selector/],
  ["icu", "{n, plural, =0 {None} other {Some}}", "{n, plural, one {a} other {b}}", /chooses by \{n\}/],
])("in %s, a machine may not translate %s as %s", (syntax, source, translation, fault) => {
  expect(verifyMachine(source, translation, rulesFor(syntax, { keep: ["Acme"], accessKey: "&" }))).toMatch(fault);
});

test("a long placeholder is not cut inside a character", () => {
  const start = `{0:${"x".repeat(55)}`;
  expect(verifyHuman(`Due ${start}😀😀}`, "Fällig", rulesFor("dotnet"))).toBe(`lacks ${start}…`);
});
