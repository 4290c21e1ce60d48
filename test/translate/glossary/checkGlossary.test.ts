import { expect, test } from "vitest";
import { checkGlossary } from "../../../src/translate/glossary/checkGlossary.ts";
import { glossaryOf } from "../../../src/translate/glossary/glossaryOf.ts";

const glossary = glossaryOf({
  cultureAliases: { tw: "zh-Hant" },
  glossary: {
    keep: ["Acme", "C++", "AT&T"],
    terms: {
      account: { de: "Konto", pt: "conta", pt_PT: "registo", tw: "帳戶" },
      "Acme Cloud": { de: "Wolke" },
      book: { de: "Buch" },
    },
  },
});

test.each([
  ["Open Acme", "Acme öffnen", "de", undefined],
  ["Open Acme", "ACME öffnen", "de", 'lacks "Acme", which the glossary keeps'],
  ["The acme of style", "Der Gipfel des Stils", "de", undefined],
  ["Learn C++", "C lernen", "de", 'lacks "C++", which the glossary keeps'],
  ["Call AT&&T", "AT&&T anrufen", "de", undefined],
  ["Call AT&&T", "Anrufen", "de", 'lacks "AT&T", which the glossary keeps'],
  ["Open Acme Cloud", "Wolke öffnen", "de", undefined],
  ["Your Account", "Ihr Zugang", "de", 'does not translate "account" as "Konto"'],
  ["Every account", "Alle Benutzerkonten", "de", undefined],
  ["Every book", "Alle Bücher", "de", undefined],
  ["Accounting for {account}", "Buchhaltung für {account}", "de", undefined],
  ["A&ccount", "K&onto", "de", undefined],
  ["A&ccount", "&Zugang", "de-AT", 'does not translate "account" as "Konto"'],
  ["Account", "Conta", "pt-BR", undefined],
  ["Account", "Conta", "pt-PT", 'does not translate "account" as "registo"'],
  ["Account", "账户", "zh-TW", 'does not translate "account" as "帳戶"'],
  ["Account", "账户", "zh-CN", undefined],
])("%s as %s in %s", (source, translation, targetCulture, breach) => {
  const rules = { syntax: "braces", sourceCulture: "en", targetCulture, accessKey: "&" } as const;
  expect(checkGlossary(glossary, source, translation, rules)).toBe(breach);
});
