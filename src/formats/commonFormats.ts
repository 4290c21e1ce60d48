import { findTableHeader } from "./csv/columns.ts";
import { dataLayout, hasResourceName, isResourceData, usualPatterns } from "./kit/layouts.ts";
import { posOf, potOf } from "./po/potFiles.ts";
import type { Evidence, FormatRegistration } from "./registration.ts";

// `application_it.properties` is for integration tests, and `docs/de/mkdocs.yml` sets up a site.
const toolSettings =
  /(^|\/)(\.\w+\/.*|(application|bootstrap|gradle|log4j2?|config|_config|settings|setup|build|pom|(docker-)?compose|mkdocs|toc|values|openapi|swagger|pubspec|php|desktop)([._-][^/]*)?\.\w+)$/i;

/** Java keeps all that is not code in `resources`, so that name says nothing. */
function isNamedForTexts(template: string): boolean {
  return (
    hasResourceName(template.replace(/(^|\/)resources\//gi, "$1")) ||
    /(messages|labels|bundle)_\{culture\}/i.test(template)
  );
}

function holdsTexts(evidence: Evidence): boolean {
  const { template, cultures, hasSource } = evidence;
  if (toolSettings.test(template) || !isResourceData(evidence)) return false;
  return isNamedForTexts(template) || /(^|\/)\{culture\}\.\w+$/.test(template) || (hasSource && cultures > 1);
}

/** Most CSV files hold data, and `id`, `to` and `no` are languages too. */
function isTableOfTexts(text: string, path: string): boolean {
  // A file that cannot be decoded comes as blank. Where its name leaves no doubt, its trouble is to be reported.
  if (text === "") return /(^|[/._-])(locales?|locali[sz]\w*|i18n|l10n|translations?)[/._-]/i.test(path);
  const header = findTableHeader(text.slice(0, 8192));
  // A `catalog` column marks what `locsync export` wrote.
  if (!header || header.names.includes("catalog")) return false;
  const { names, columns } = header;
  const hasEnglish = [...columns.cultures.values()].some((name) => /^en(?![a-z])/i.test(name));
  if (!isNamedForTexts(path)) return hasEnglish && /^keys?$/i.test(names[columns.key] ?? "");
  return hasEnglish || columns.cultures.size >= Math.max(2, (names.length - 1) / 2);
}

/** Formats that many runtimes read. */
export const commonFormats: readonly FormatRegistration[] = [
  {
    name: "json",
    extensions: [".json", ".jsonc"],
    layouts: [dataLayout([".json", ".jsonc"])],
    load: async () => (await import("./json/json.ts")).json,
  },
  {
    name: "yaml",
    extensions: [".yml", ".yaml"],
    layouts: [{ patterns: usualPatterns([".yml", ".yaml"]), accepts: holdsTexts }],
    load: async () => (await import("./yaml/yaml.ts")).yaml,
  },
  {
    name: "po",
    extensions: [".po", ".pot"],
    layouts: [
      {
        patterns: [
          "**/{culture}/LC_MESSAGES/{name}.po",
          "**/{culture}.po",
          "**/{culture}/{name}.po",
          "**/{name}.{culture}.po",
          "**/{name}-{culture}.po",
          "**/{name}_{culture}.po",
        ],
        accepts: ({ cultures }) => cultures > 0,
      },
    ],
    sourceOf: potOf,
    templateOf: posOf,
    load: async () => (await import("./po/po.ts")).po,
  },
  {
    name: "xliff",
    extensions: [".xlf", ".xliff"],
    layouts: [
      {
        patterns: [".xlf", ".xliff"].flatMap((extension) =>
          ["{name}.{culture}", "{culture}", "{culture}/{name}", "{culture}.{name}", "{name}_{culture}"].map(
            (name) => `**/${name}${extension}`,
          ),
        ),
        accepts: ({ template, cultures }) => cultures > 0 || hasResourceName(template),
      },
    ],
    // What `locsync export` wrote for a translator is a copy.
    recognises: (text) => !text.slice(0, 1000).includes('locsync"') && !text.slice(0, 1000).includes("xmlns:locsync"),
    load: async () => (await import("./xliff/xliff.ts")).xliff,
  },
  {
    name: "properties",
    extensions: [".properties"],
    layouts: [
      {
        patterns: ["**/{name}_{culture}.properties"],
        accepts: ({ template, cultures, hasSource, hasNeutral }) =>
          !toolSettings.test(template) &&
          // Alone, these hold Android's default locale, or a list of languages.
          (cultures > 0 || !/(^|\/)(resources|locales?|languages?)_[^_/]*$/i.test(template)) &&
          (isNamedForTexts(template) || (cultures + Number(hasNeutral) > 1 && (hasSource || hasNeutral))),
      },
      { patterns: usualPatterns([".properties"]), accepts: holdsTexts },
    ],
    load: async () => (await import("./properties/properties.ts")).properties,
  },
  {
    name: "android",
    extensions: [".xml"],
    layouts: [
      {
        patterns: ["**/values-{culture}/{name}.xml"],
        accepts: ({ template, cultures, hasNeutral }) =>
          hasNeutral &&
          (cultures > 0 || /(strings|plurals)[^/]*$/i.test(template)) &&
          !/do_?not_?translate/i.test(template),
      },
    ],
    recognises: (text, path) =>
      /<resources[\s>]/.test(text) && /(^|\/)values[^/]*\/[^/]+$/.test(path) && /<(string|plurals)[\s-]/.test(text),
    load: async () => (await import("./android/android.ts")).android,
  },
  {
    name: "strings",
    extensions: [".strings"],
    layouts: [
      {
        patterns: ["**/{culture}.lproj/{name}.strings"],
        // A storyboard's source texts are in the storyboard.
        accepts: ({ template, hasSource }) => hasSource || /\/Localizable\.strings$/i.test(template),
      },
    ],
    sourceOf(template, files) {
      const base = template.replace("{culture}.lproj/", "Base.lproj/");
      return base !== template && files.read(base) !== undefined ? base : undefined;
    },
    templateOf: (path) =>
      /(^|\/)Base\.lproj\/[^/]+$/.test(path) ? path.replace(/Base(?=\.lproj\/[^/]+$)/, "{culture}") : undefined,
    load: async () => (await import("./apple/strings.ts")).strings,
  },
  {
    name: "xcstrings",
    extensions: [".xcstrings"],
    layouts: [{ patterns: ["**/{name}.xcstrings"] }],
    load: async () => (await import("./apple/xcstrings.ts")).xcstrings,
  },
  {
    name: "arb",
    extensions: [".arb"],
    layouts: [
      {
        patterns: ["**/{culture}.arb", "**/{name}_{culture}.arb", "**/{name}.{culture}.arb"],
        accepts: ({ cultures }) => cultures > 0,
      },
    ],
    load: async () => (await import("./arb/arb.ts")).arb,
  },
  {
    name: "ini",
    extensions: [".ini"],
    layouts: [{ patterns: ["**/{culture}/{culture}.{name}.ini", ...usualPatterns([".ini"])], accepts: holdsTexts }],
    load: async () => (await import("./ini/ini.ts")).ini,
  },
  {
    name: "csv",
    extensions: [".csv", ".tsv"],
    layouts: [
      { patterns: ["**/{name}.csv", "**/{name}.tsv"], accepts: ({ template }) => isNamedForTexts(template) },
      { patterns: ["**/{name}.csv", "**/{name}.tsv"], opening: /^(?=.*\bkeys?\b).*\ben(glish|(?![a-z]))/im },
    ],
    recognises: isTableOfTexts,
    load: async () => (await import("./csv/csv.ts")).csv,
  },
  {
    name: "xaml",
    extensions: [".xaml", ".axaml"],
    layouts: [
      {
        patterns: [".xaml", ".axaml"].flatMap((extension) => [
          ...usualPatterns([extension]),
          `**/{name}_{culture}${extension}`,
          `**/{name}-{culture}${extension}`,
        ]),
        // `Button.Be.xaml` may be a style. Without a second culture, only its name shows a file to hold texts.
        accepts: ({ template, cultures, hasSource, hasNeutral }) =>
          cultures > 0
            ? hasSource || hasNeutral || hasResourceName(template)
            : /\/?(strings|lang\w*)\.\{/i.test(template),
      },
    ],
    recognises: (text) => /<ResourceDictionary\s/.test(text) && /<(\w+:)?String\s/.test(text),
    load: async () => (await import("./xaml/xaml.ts")).xaml,
  },
  {
    name: "sitecore",
    extensions: [".xml"],
    layouts: [
      {
        patterns: [
          "**/{culture}.xml",
          "**/{culture}/{name}-{culture}.xml",
          "**/{name}-{culture}.xml",
          "**/{name}.{culture}.xml",
        ],
        accepts: ({ cultures }) => cultures > 0,
      },
    ],
    recognises: (text) => /<sitecore\s*>/.test(text) && /<phrase\s/.test(text),
    load: async () => (await import("./sitecore/sitecore.ts")).sitecore,
  },
];
