import { expect, test } from "vitest";
import { detectAccessKey, detectSyntax } from "../../src/messages/registry.ts";

const plural = "{n, plural, one {# seat} other {# seats}}";

test.each([
  [["Hello"], undefined, "braces"],
  [["{{a}}", "{{b, number}}", "Saved to {filename}"], undefined, "i18next"],
  [["{{b, number}}"], undefined, "i18next"],
  [["{{a}}", "{{b}}", plural], undefined, "i18next"],
  [["{a}", "{b}", "{0}", "{1}", plural], undefined, "icu"],
  [["{k, select, none {free} other {{k}}}"], undefined, "icu"],
  [["%s of %d", "100% sure"], undefined, "printf"],
  [["100% sure", "5% discount"], undefined, "braces"],
  [["{Name}", "%s", "{{a}}"], "dotnet", "dotnet"],
  [[plural], "dotnet", "icu"],
  [["%s of %d", "%s", "%[2]s by %[1]s"], undefined, "go"],
  [["%s of %d"], "go", "go"],
  [["{{.Count}} seats"], "go", "go-template"],
])("%j, with %s preferred, is %s", (texts, preferred, syntax) => {
  expect(detectSyntax(texts, preferred)).toBe(syntax);
});

test.each([
  [["&File", "Fish & Chips"], "&"],
  [["Pre&ferences"], "&"],
  [["_Open", "E_xit", "R&D"], "_"],
  [["Fish & Chips", "snake_case", "R&D", "Q&A", "a &amp; b", "https://example.com/?a&b", "?a=1&b=2"], undefined],
  [["_blank", "User_name", "MAX_SIZE", "Edit _Layout.cshtml"], undefined],
])("the access key marker of %j is %s", (texts, marker) => {
  expect(detectAccessKey(texts)).toBe(marker);
});
