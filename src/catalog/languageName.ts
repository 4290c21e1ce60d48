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

// A list, since paths are searched for these on every run, and Intl's tables cost more than the rest of an idle one.
const commonNames: ReadonlyMap<string, string> = new Map(
  (
    "af afrikaans, ar arabic العربية, az azerbaijani, be belarusian беларуская, bg bulgarian български, bn bengali বাংলা, " +
    "bs bosnian, ca catalan català, cs czech čeština, cy welsh, da danish dansk, de german deutsch, el greek ελληνικά, " +
    "en english, eo esperanto, es spanish español espanol, et estonian eesti, eu basque, fa persian farsi فارسی, " +
    "fi finnish suomi, fr french français francais, ga irish, gl galician, he hebrew עברית, hi hindi हिन्दी हिंदी, " +
    "hr croatian hrvatski, hu hungarian magyar, hy armenian հայերեն, id indonesian, is icelandic, it italian italiano, " +
    "ja japanese 日本語, ka georgian ქართული, kk kazakh қазақша, ko korean 한국어, lt lithuanian lietuvių, " +
    "lv latvian latviešu, mk macedonian македонски, ms malay, nb norwegian norsk, nl dutch nederlands, pl polish polski, " +
    "pt portuguese português portugues, pt-BR brazilian brazilianportuguese portuguesebrazil portuguesebr, " +
    "ro romanian română, ru russian русский, sk slovak slovenčina, sl slovenian slovene slovenščina, sq albanian, " +
    "sr serbian српски, sv swedish svenska, sw swahili, ta tamil தமிழ், th thai ไทย, tr turkish türkçe, " +
    "uk ukrainian українська, ur urdu اردو, vi vietnamese tiếngviệt, zh chinese 中文, " +
    "zh-Hans simplifiedchinese chinesesimplified schinese 简体中文, zh-Hant traditionalchinese chinesetraditional tchinese 繁體中文 正體中文"
  )
    .split(", ")
    .flatMap((row) => {
      const [culture = "", ...names] = row.split(" ");
      return names.map((name) => [name, culture] as const);
    }),
);

export const commonLanguageNames: readonly string[] = [...commonNames.keys()];

/** As `cultureOfName`, but cheap, and for the commonest names only: `German`, `deutsch`, `chinese_simplified`. */
export function cultureOfCommonName(name: string): string | undefined {
  return name.length > 30 ? undefined : commonNames.get(name.toLowerCase().replace(/[ _()-]/g, ""));
}

/** `Spanish (Argentina)`, and not `Spanish (old)`. */
export function cultureOfRegionalName(name: string): string | undefined {
  const culture =
    name.endsWith(")") && cultureOfCommonName(name.replace(/ \(.*/, "")) ? cultureOfName(name) : undefined;
  return culture?.includes("-") ? culture : undefined;
}
