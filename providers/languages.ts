/** The language alone, unless that would get another script than the culture's: `sr` is not `sr-Latn`. */
export function bareLanguage(locale: Intl.Locale): string | undefined {
  return locale.maximize().script === new Intl.Locale(locale.language).maximize().script ? locale.language : undefined;
}

export function isTraditionalChinese(locale: Intl.Locale): boolean {
  return locale.language === "zh" && locale.maximize().script === "Hant";
}

/** `pt` alone is Brazilian, as in CLDR. Every other region follows Portugal. */
export function portugueseVariant(locale: Intl.Locale): string {
  return locale.maximize().region === "BR" ? "pt-BR" : "pt-PT";
}

/**
 * Looks a culture up by its region, its script and then its language. A language that is not listed is its own code:
 * services keep adding languages, and say so when they lack one.
 */
export function languageCodes(codes: Readonly<Record<string, string>>): (culture: Intl.Locale) => string | undefined {
  return (culture) => {
    const { language } = culture;
    const { region, script } = culture.maximize();
    const variant = language === "pt" ? portugueseVariant(culture) : `${language}-${region}`;
    const bare = bareLanguage(culture);
    return codes[variant] ?? codes[`${language}-${script}`] ?? (bare && (codes[bare] ?? bare));
  };
}
