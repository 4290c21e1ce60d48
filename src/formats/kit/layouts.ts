import type { Evidence, Layout } from "../registration.ts";

const resourceWords =
  /(^|[/._-])(locale?s|locale|locali[sz]\w*|i18n|l10n|intl|nls|langs?|languages?|translations?|messages|strings|texts|resources?)[/._-]/i;
const toolSettings =
  /(^|\/)(appsettings|launchsettings|[tj]sconfig|package|package-lock|composer|translator\.config)\.[^/]*$/i;
const toolFiles = /(^|\/)(_locales\/|wwwroot\/lib\/|manifest\.[^/]*$)/i;
// Among resources these are names of namespaces.
const settingsFiles =
  /(^|\/)(config|settings|swagger|openapi|schema|env|secrets|angular|project|tslint|local)\.[^/]*$/i;

/** The usual names of files in a general-purpose language, such as JSON, that holds much else besides texts. */
export function dataLayout(extensions: readonly string[]): Layout {
  const joined = ["{name}_{culture}", "{name}-{culture}", "{culture}_{name}", "{culture}-{name}"];
  return {
    patterns: [
      ...usualPatterns(extensions),
      ...extensions.flatMap((each) => joined.map((name) => `**/${name}${each}`)),
    ],
    needsCulture: true,
    // `is-valid.json` is not Icelandic.
    accepts: (evidence) =>
      isResourceData(evidence) &&
      (!/[_-]\{culture\}\.\w+$|\{culture\}[_-][^/]*$/.test(evidence.template) ||
        (evidence.hasSource && hasResourceName(evidence.template))),
  };
}

export function usualPatterns(extensions: readonly string[]): string[] {
  const names = ["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}.{name}", "{culture}/**/{name}"];
  return extensions.flatMap((extension) => names.map((name) => `**/${name}${extension}`));
}

/** True where a folder or the file is named as resources usually are: `locales`, `i18n`, `messages`. */
export function hasResourceName(template: string): boolean {
  return resourceWords.test(template);
}

/** True for files that are never resources, wherever they lie. */
export function isToolSettings(template: string): boolean {
  return toolSettings.test(template);
}

export function isResourceData({ template, cultures, hasSource, isByCountry }: Evidence): boolean {
  if (cultures === 0 || isByCountry || toolFiles.test(template) || isToolSettings(template)) return false;
  if (hasResourceName(template)) return true;
  if (settingsFiles.test(template)) return false;
  const isShallow = !/\{culture\}\/.*\//.test(template);
  const isNamedByCulture = /(^|\/)\{culture\}\.\w+$/.test(template);
  return hasSource ? isShallow || cultures > 1 : isNamedByCulture && cultures > 1;
}
