import { findTableHeader } from "./csv/columns.ts";
import { dataLayout, hasResourceName, isResourceData, usualPatterns } from "./layouts.ts";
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
    layouts: [{ patterns: usualPatterns([".ini"]), accepts: holdsTexts }],
    load: async () => (await import("./ini/ini.ts")).ini,
  },
  {
    name: "csv",
    extensions: [".csv", ".tsv"],
    layouts: [{ patterns: ["**/{name}.csv", "**/{name}.tsv"] }],
    recognises(text, path) {
      const header = findTableHeader(text.slice(0, 4096));
      // A `catalog` column marks what `locsync export` wrote.
      if (!header || header.names.includes("catalog")) return false;
      const { names, columns } = header;
      const hasEnglish = [...columns.cultures.values()].some((name) => /^en(?![a-z])/i.test(name));
      const isMostlyCultures = columns.cultures.size * 2 >= names.length - 1;
      return isNamedForTexts(path)
        ? hasEnglish || isMostlyCultures
        : hasEnglish && /^keys?$/i.test(names[columns.key] ?? "");
    },
    load: async () => (await import("./csv/csv.ts")).csv,
  },
];
