import type { CatalogRules } from "../catalog/catalog.ts";
import { type Key, keyName } from "../catalog/key.ts";

/** The catalog is one of Lexical.Localization's, whose key segments are parameters: `Type:App.Page`, `Key:Ok`. */
export function isLexical({ usualSyntax }: CatalogRules): boolean {
  return usualSyntax === "lexical";
}

/** A key as .NET code knows it. For Lexical it passes only the value of `Key`, whichever plural form is meant. */
export function keyInCode(key: Key, rules: CatalogRules): { readonly key: Key; readonly name: string } {
  if (!isLexical(rules)) return { key, name: keyName(key) };
  const values = key.flatMap((segment) => /^(?!N\d*:)\w+:(.*)/s.exec(String(segment))?.[1] ?? []);
  return { key: values, name: values.at(-1) ?? "" };
}
