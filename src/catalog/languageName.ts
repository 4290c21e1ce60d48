import { languageOf, languages, parseCulture } from "./culture.ts";

const namesIn = (culture: string, type: Intl.DisplayNamesType): Intl.DisplayNames =>
  new Intl.DisplayNames([culture, "en"], { type, languageDisplay: "standard" });

/** `Portuguese (Brazil)`, or with `inItself`, `Português (Brasil)`. */
export function languageName(culture: string, inItself = false): string {
  const name = namesIn(inItself ? culture : "en", "language").of(culture) ?? culture;
  return name.charAt(0).toUpperCase() + name.slice(1);
}

// Each table costs tens of milliseconds, so it is made only when a name is not in the one before it.
function table(
  entries: () => Iterable<readonly [name: string | undefined, code: string]>,
): (name: string) => string | undefined {
  let codes: Map<string | undefined, string> | undefined;
  return (name) => {
    codes ??= new Map([...entries()].reverse().map(([each, code]) => [each?.toLowerCase(), code]));
    return codes.get(name);
  };
}

const inEnglish = table(() => {
  const names = namesIn("en", "language");
  const more = [
    ["Simplified Chinese", "zh-Hans"],
    ["Traditional Chinese", "zh-Hant"],
    ["Brazilian Portuguese", "pt-BR"],
  ] as const;
  return [...more, ...[...languages].map((code) => [names.of(code), code] as const)];
});
const inItself = table(() => [...languages].map((code) => [languageName(code, true), code]));
const qualifiers = table(() => {
  const [regions, letters] = [namesIn("en", "region"), [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"]];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const current = codes.filter((code) => new Intl.Locale(`und-${code}`).region === code);
  const scripts = [
    ["Simplified", "Hans"],
    ["Traditional", "Hant"],
    ["Latin", "Latn"],
    ["Cyrillic", "Cyrl"],
  ] as const;
  return [...scripts, ...current.map((code) => [regions.of(code), code] as const)];
});

/** The culture of a name such as `German`, `Deutsch`, `Français (French)` or `Portuguese (Brazil)`. */
export function cultureOfName(name: string): string | undefined {
  const parts = name
    .toLowerCase()
    .split(/[(),]/)
    .map((part) => part.trim())
    .filter(Boolean);
  const find = (lookUp: typeof inEnglish): string | undefined => parts.map(lookUp).find(Boolean);
  const language = find(inEnglish) ?? find(inItself);
  if (!language || language !== languageOf(language)) return language;
  const rest = parts.slice(1).filter((part) => !inEnglish(part));
  return parseCulture([language, ...rest.flatMap((part) => qualifiers(part) ?? [])].join("-")) ?? language;
}
