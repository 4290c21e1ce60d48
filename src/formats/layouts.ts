import type { Evidence, Layout } from "./registration.ts";

const resourceWords =
  /(^|[/._-])(locales?|locali[sz]\w*|i18n|l10n|intl|nls|langs?|languages?|translations?|messages|strings|texts|resources?)[/._-]/i;
const toolFiles =
  /(^|\/)(_locales\/|wwwroot\/lib\/|(appsettings|launchsettings|[tj]sconfig|package|package-lock|composer|manifest)\.[^/]*$)/i;

/** The usual names of files in a general-purpose language, such as JSON, that holds much else besides texts. */
export function dataLayout(extensions: readonly string[]): Layout {
  return { patterns: usualPatterns(extensions), accepts: isResourceData };
}

export function usualPatterns(extensions: readonly string[]): string[] {
  const names = ["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}.{name}", "{culture}/**/{name}"];
  return extensions.flatMap((extension) => names.map((name) => `**/${name}${extension}`));
}

/** True where a folder or the file is named as resources usually are: `locales`, `i18n`, `messages`. */
export function hasResourceName(template: string): boolean {
  return resourceWords.test(template);
}

export function isResourceData({ template, cultures, hasSource }: Evidence): boolean {
  if (cultures === 0 || toolFiles.test(template)) return false;
  if (hasResourceName(template)) return true;
  const isShallow = !/\{culture\}\/.*\//.test(template);
  const isNamedByCulture = /(^|\/)\{culture\}\.\w+$/.test(template);
  return hasSource ? isShallow || cultures > 1 : isNamedByCulture && cultures > 1;
}
