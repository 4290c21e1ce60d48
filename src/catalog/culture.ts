export const defaultSourceCulture = "en";

// Lists, because asking Intl costs more than the rest of a run with nothing to do.
const iso6391 =
  "aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en eo " +
  "es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik io is it iu ja jv ka " +
  "kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng " +
  "nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su " +
  "sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu";
// Most three-letter codes are also everyday names (`api`, `new`, `bin`). Others count once the settings list them.
const longerCodes =
  "ast ceb chr ckb dsb fil fur gsw haw hmn hsb kaa kab kmr kok mai mni nds prs quc sah szl tzm yue zgh";
export const languages: ReadonlySet<string> = new Set(`${iso6391} ${longerCodes}`.split(" "));

const scripts = "arab|beng|cans|cher|cyrl|deva|ethi|grek|guru|hans|hant|hebr|jpan|kore|latn|mong|tfng|thai";
const tagPattern = new RegExp(
  `^([a-z]{2,3})(?:-(${scripts}))?(?:-r?([a-z]{2}|001|029|150|419))?(?:-(valencia|tarask))?$`,
);
const formerNames: ReadonlyMap<string, string> = new Map([
  ["zh-chs", "zh-Hans"],
  ["zh-cht", "zh-Hant"],
  ["iw", "he"],
  ["iw-il", "he-IL"],
  ["iw-ril", "he-IL"],
  ["in-id", "id-ID"],
  ["in-rid", "id-ID"],
]);

// gettext's modifiers, as in `sr_RS@latin`.
const modifiers: ReadonlyMap<string, string> = new Map([
  ["latin", "latn"],
  ["latn", "latn"],
  ["cyrillic", "cyrl"],
  ["cyrl", "cyrl"],
  ["devanagari", "deva"],
  ["valencia", "valencia"],
  ["tarask", "tarask"],
]);

/** `sr_RS@latin` for `sr-Latn-RS`. `undefined` for a culture that needs no modifier. */
export function withModifier(culture: string): string | undefined {
  const parts = culture.split("-");
  const [modifier, subtag] = [...modifiers].find(([, each]) => parts.some((part) => part.toLowerCase() === each)) ?? [];
  return modifier && `${parts.filter((part) => part.toLowerCase() !== subtag).join("_")}@${modifier}`;
}

/** One spelling for `pt-BR`, `pt_br` and `PT-BR`, to compare names by. */
export function foldCulture(name: string): string {
  const folded = name.toLowerCase().replace(/^b\+/, "").replace(/[_+]/g, "-");
  const [, language, region = "", modifier = ""] = (folded.includes("@") && /^(\w+)(-\w+)?@(\w+)$/.exec(folded)) || [];
  const subtag = modifiers.get(modifier);
  if (!subtag) return folded;
  // A script comes before the region, and a variant after it.
  return subtag.length === 4 ? `${language}-${subtag}${region}` : `${language}${region}-${subtag}`;
}

/** The BCP 47 tag of a name as files spell it (`pt_BR`, `pt-rBR`, `sr@latin`), or `undefined` where it is not a known culture. */
export function parseCulture(name: string): string | undefined {
  const folded = foldCulture(name);
  if (/^qps-ploc[am]?$/.test(folded)) return folded;
  const [, language = "", script, region, variant] = tagPattern.exec(folded) ?? [];
  if (!languages.has(language)) return formerNames.get(folded);
  const titled = script && script.charAt(0).toUpperCase() + script.slice(1);
  return [language, titled, region?.toUpperCase(), variant].filter(Boolean).join("-");
}

/** As `parseCulture`, for a name that a person gave as a culture: any well-formed tag of a real language will do. */
export function parseNamedCulture(name: string): string | undefined {
  const common = parseCulture(name);
  if (common) return common;
  try {
    const locale = new Intl.Locale(foldCulture(name));
    const isReal = new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(locale.language);
    return isReal && /^[a-z]{2,3}(-|$)/.test(foldCulture(name)) ? locale.toString() : undefined;
  } catch {
    return undefined;
  }
}

/** The cultures that Windows and Android reserve for pseudo-localization. */
export function isPseudoCulture(culture: string): boolean {
  return /^(qps-ploc[am]?|en-XA|ar-XB)$/i.test(culture);
}

export function languageOf(culture: string): string {
  const dash = culture.indexOf("-");
  return dash === -1 ? culture : culture.slice(0, dash);
}

/** The ISO 15924 code of the script that the culture is written in. */
export function scriptOf(culture: string): string | undefined {
  return new Intl.Locale(culture).maximize().script;
}

export function isRightToLeft(culture: string): boolean {
  return /^(?:Adlm|Arab|Hebr|Mand|Nkoo|Rohg|Samr|Syrc|Thaa)$/.test(scriptOf(culture) ?? "");
}

/** True where a reader of one culture can read the other: `en-GB` and `en`, but not `zh-Hant` and `zh`. */
export function areRelatives(one: string, other: string): boolean {
  if (languageOf(one) !== languageOf(other) || isPseudoCulture(one) || isPseudoCulture(other)) return false;
  return scriptOf(one) === scriptOf(other);
}

/** The same-script cultures that a runtime falls back to, nearest first: `zh-TW` gives `zh-Hant`, and not `zh`. */
export function parentsOf(culture: string): string[] {
  const parts = culture.split("-");
  const parents = parts.slice(1).map((_, index) => parts.slice(0, -1 - index).join("-"));
  if (parts[0] === "zh" && parts[1]?.length === 2) parents.splice(-1, 0, `zh-${scriptOf(culture)}`);
  return parents.filter((parent) => areRelatives(parent, culture));
}
