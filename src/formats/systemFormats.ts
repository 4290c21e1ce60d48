import { posix } from "node:path";
import { isInLocale } from "./bcsfe/localeFolders.ts";
import { isKeyFile, keyFilesIn } from "./deck/keyFiles.ts";
import type { ProjectFiles } from "./format.ts";
import { parseModel } from "./kit/guards.ts";
import { dataLayout, hasResourceName } from "./kit/layouts.ts";
import type { FormatRegistration, Layout } from "./registration.ts";

const named = (names: readonly string[], extensions: readonly string[]): string[] =>
  extensions.flatMap((extension) => names.map((name) => `**/${name}${extension}`));

function volumeControl(
  name: string,
  extensions: readonly string[],
  load: FormatRegistration["load"],
): FormatRegistration {
  return {
    name,
    extensions,
    layouts: [
      {
        patterns: named(["{culture}.loc", "{culture}-{name}.loc", "{name}.{culture}.loc"], extensions),
        needsCulture: true,
      },
      dataLayout(extensions),
      { patterns: named(["{name}.loc"], extensions), opening: /^(?!.*\$LanguageName).*\bEnglish\b/s },
    ],
    recognises: (text, path) =>
      /(^|\/)[a-z]{2}(-[^/]*)?\.loc\.\w+$/.test(path) ||
      /\$LanguageName["']?\s*:/i.test(text) ||
      (/\.loc\.\w+$/i.test(path) && /\bEnglish\b/.test(text)),
    load,
  };
}

function lexical(extension: string, opening: RegExp, load: FormatRegistration["load"]): FormatRegistration {
  const layouts: Layout[] = [
    {
      patterns: named(["{name}-{culture}", "{name}.{culture}", "{culture}", "{culture}/{name}"], [extension]),
      needsCulture: true,
    },
    { patterns: named(["{name}"], [extension]), opening },
  ];
  return {
    name: `lexical-${extension.slice(1)}`,
    extensions: [extension],
    layouts,
    recognises: (text) => opening.test(text.slice(0, 4096)),
    load,
  };
}

const formatOpening = /"Versions"\s*:\s*\[[^\]]*\][^[]*"ChildNodes"/;
const packOpening =
  /^\s*\[\s*\{(?=[^{}]*"en(?:[-_]\w+)?"\s*:)(?:\s*"[a-z]{2}(?:[-_]\w{2,4})?"\s*:\s*"(?:[^"\\]|\\.)*"\s*,?)+\s*\}/i;

/** Beside the `.lang` files, or above them. */
function formatFileOf(template: string, files: ProjectFiles): string | undefined {
  const folder = posix.dirname(template);
  const paths = [folder, posix.dirname(folder)].flatMap((each) =>
    files.list(each).map((name) => posix.join(each, name)),
  );
  return paths.find((path) => /\.json$/i.test(path) && formatOpening.test(parseModel(path, files.read) ?? ""));
}

/** XliffTasks makes the cultures' resx files at build time, from `xlf/Strings.de.xlf`. Ours would collide with them. */
function isBuiltFromXliff(template: string, files: ProjectFiles): boolean {
  const [name = ""] = posix.basename(template).split("{culture}");
  return files
    .list(posix.join(posix.dirname(template), "xlf"))
    .some((file) => file.startsWith(name) && /^[\w-]+\.xlf$/.test(file.slice(name.length)));
}

/** The formats of .NET and of single localization systems. */
export const systemFormats: readonly FormatRegistration[] = [
  {
    name: "resx",
    extensions: [".resx", ".resw"],
    layouts: [
      {
        patterns: ["**/{name}.{culture}.resx", "**/{culture}/{name}.resw", "**/{name}.{culture}.resw"],
        accepts: ({ template, cultures }, files) => cultures > 0 || !isBuiltFromXliff(template, files),
      },
      {
        patterns: ["**/{culture}/{name}.resx", "**/{culture}.resx"],
        accepts: ({ cultures, hasSource, hasNeutral }) => hasSource || hasNeutral || cultures > 1,
      },
    ],
    load: async () => (await import("./resx/resx.ts")).resx,
  },
  {
    name: "xlocalizer",
    extensions: [".xml"],
    layouts: [{ patterns: ["**/{name}.{culture}.xml"], needsCulture: true }],
    // The second is the schema in a file that has no entries yet.
    recognises: (text) =>
      /<root[\s>]/.test(text) && /<data\b[^>]*>\s*<key\b|name="isActive"|<root>\s*<\/root>/.test(text),
    load: async () => (await import("./xlocalizer/xlocalizer.ts")).xlocalizer,
  },
  volumeControl("volume-control", [".json"], async () => (await import("./volumeControl/inJson.ts")).volumeControlJson),
  volumeControl(
    "volume-control-yaml",
    [".yml", ".yaml"],
    async () => (await import("./volumeControl/inYaml.ts")).volumeControlYaml,
  ),
  lexical(
    ".ini",
    /^(?:\[(?:Culture|PluralRules):|(?:[A-Z]\w*:[^:\s=]*:)*Key:[^\s=]+[ \t]*=)/m,
    async () => (await import("./lexical/inIni.ts")).lexicalIni,
  ),
  lexical(
    ".json",
    /"(?:[A-Z]\w*:[^":]*:)*Key:[^"\s][^"]*"\s*:/,
    async () => (await import("./lexical/inJson.ts")).lexicalJson,
  ),
  lexical(
    ".xml",
    /<Localization\s[^>]*["']urn:lexical\.fi["':]/,
    async () => (await import("./lexical/inXml.ts")).lexicalXml,
  ),
  {
    name: "translation-editor",
    extensions: [".lang", ".json", ".langkey"],
    layouts: [{ patterns: ["**/{culture}.lang"], needsCulture: true }],
    // Minecraft's .lang files have no header.
    recognises: (text, path) => (/\.json$/i.test(path) ? formatOpening : /^.*\r?\n\d+(?:\.\d+){1,3}\s/).test(text),
    sourceOf: formatFileOf,
    sourceOpening: formatOpening,
    templateOf: (path) => posix.join(posix.dirname(path), "{culture}.lang"),
    load: async () => (await import("./translationEditor/translationEditor.ts")).translationEditor,
  },
  {
    name: "bcsfe",
    extensions: [".properties", ".json"],
    layouts: [{ patterns: ["**/{culture}/**/{name}.properties"], needsCulture: true }],
    recognises: isInLocale,
    load: async () => (await import("./bcsfe/bcsfe.ts")).bcsfe,
  },
  {
    name: "veydlin",
    extensions: [".json"],
    // A list of countries in several languages looks the same.
    layouts: [
      {
        patterns: ["**/{name}.json"],
        accepts: ({ template }) => hasResourceName(template) || /pack\.json$/i.test(template),
        opening: packOpening,
      },
    ],
    recognises: (text) => packOpening.test(text.slice(0, 4096)),
    load: async () => (await import("./veydlin/inJson.ts")).veydlin,
  },
  {
    name: "lpack",
    extensions: [".lpack"],
    layouts: [{ patterns: ["**/{name}.lpack"] }],
    load: async () => (await import("./veydlin/lpack.ts")).lpack,
  },
  {
    name: "deck",
    extensions: [".json", ".lockeys"],
    layouts: [{ patterns: ["**/{culture}.json"], needsCulture: true }],
    recognises: (_, path, files) =>
      isKeyFile(path) ||
      (/(^|\/)[a-z]{2}[\w-]*\.json$/i.test(path) && keyFilesIn(posix.dirname(path), files).length > 0),
    sourceOf: (template, files) => keyFilesIn(posix.dirname(template), files)[0],
    templateOf: (path, files) =>
      isKeyFile(path) && keyFilesIn(posix.dirname(path), files)[0] === path
        ? posix.join(posix.dirname(path), "{culture}.json")
        : undefined,
    load: async () => (await import("./deck/deck.ts")).deck,
  },
];
