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
