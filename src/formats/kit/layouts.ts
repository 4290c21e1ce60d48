import type { Evidence, Layout } from "../registration.ts";

const resourceWords =
  /(^|[/._-])(locale?s|locale|locali[sz]\w*|i18n|l10n|intl|nls|langs?|languages?|translations?|messages|strings|texts|resources?)[/._-]/i;
const toolSettings =
  /(^|\/)(appsettings|launchsettings|[tj]sconfig|package|package-lock|composer|translator\.config)\.[^/]*$/i;
const toolFiles = /(^|\/)manifest\.[^/]*$/i;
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
  return patternsOf(names, extensions);
}

/** True where a folder or the file is named as resources usually are: `locales`, `i18n`, `messages`. */
export function hasResourceName(template: string): boolean {
  return resourceWords.test(template);
}

/** True for files that are never resources, wherever they lie. */
export function isToolSettings(template: string): boolean {
  return toolSettings.test(template);
}

function isResourceData({ template, cultures, hasSource, hasNeutral, isByCountry }: Evidence): boolean {
  if (cultures === 0 || isByCountry || toolFiles.test(template) || isToolSettings(template)) return false;
  // `ee/server/src/resources/a.json` is of an enterprise edition, and not in Ewe.
  const [above = "", below = ""] = template.split("{culture}");
  if (cultures === 1 && !hasSource && !hasResourceName(above) && /^(?:\/[^/]+){3}/.test(below)) return false;
  if (hasResourceName(template)) return true;
  if (settingsFiles.test(template)) return false;
  const isShallow = !/\{culture\}\/.*\//.test(template);
  const isNamedByCulture = /(^|\/)\{culture\}\.\w+$/.test(template);
  if (hasNeutral && cultures > 2) return true;
  return hasSource ? isShallow || cultures > 1 : isNamedByCulture && cultures > 1;
}

// `application_it.properties` is for integration tests, and `docs/de/mkdocs.yml` sets up a site.
const configuration =
  /(^|\/)(\.\w+\/.*|(application|bootstrap|gradle|log4j2?|config|_config|settings|setup|build|pom|(docker-)?compose|mkdocs|toc|values|openapi|swagger|pubspec|php|desktop)([._-][^/]*)?\.\w+)$/i;

/** True for the settings of a tool or application, in formats that hold settings more often than texts. */
export function isConfiguration(template: string): boolean {
  // WinGet describes a package in `Publisher.App.locale.en-US.yaml`.
  return configuration.test(template) || /\w\.\w[^/]*\.locale\.\{culture\}\.yaml$/.test(template);
}

/** Java keeps all that is not code in `resources`, so that name says nothing. */
export function isNamedForTexts(template: string): boolean {
  return (
    hasResourceName(template.replace(/(^|\/)resources\//gi, "$1")) ||
    /(messages|labels|bundle)_\{culture\}/i.test(template)
  );
}

export function holdsTexts(evidence: Evidence): boolean {
  const { template, cultures, hasSource } = evidence;
  if (isConfiguration(template) || !isResourceData(evidence)) return false;
  return isNamedForTexts(template) || /(^|\/)\{culture\}\.\w+$/.test(template) || (hasSource && cultures > 1);
}

/** Each name with each extension, in any folder. */
export function patternsOf(names: readonly string[], extensions: readonly string[]): string[] {
  return extensions.flatMap((extension) => names.map((name) => `**/${name}${extension}`));
}
