import { posix } from "node:path";
import { escapeRegExp } from "../PathPattern.ts";
import type { Framework } from "./framework.ts";
import { fieldsOf, parseYamlData, pathIn, textOf, textsOf } from "./settingsText.ts";
import { platformCatalog } from "./templates.ts";

const cultureCodes = /%(?:language|(?:two|three)_letters_code|locale(?:_with_underscore)?|android_code|osx_locale)%/g;

export const crowdin: Framework = {
  fileNames: /^crowdin\.ya?ml$/,
  hiddenFiles: [".crowdin.yml", ".crowdin.yaml"],

  async read({ file, folder, text }, project) {
    const data = fieldsOf(await parseYamlData(text));
    const base = pathIn(folder, textOf(data.base_path) ?? ".");
    return Object.values(fieldsOf(data.files)).flatMap((entry) => {
      const { source, translation, ignore, languages_mapping: mappings } = fieldsOf(entry);
      if (typeof source !== "string" || typeof translation !== "string") return [];
      const isSource = globPattern(pathIn(base, source));
      const ignored = textsOf(ignore).map((glob) => globPattern(`${pathIn(base, glob)}**`));
      const matches = project.paths.filter((path) => isSource.test(path) && !ignored.some((each) => each.test(path)));
      const cultureAliases = Object.fromEntries(
        Object.values(fieldsOf(mappings)).flatMap((mapping) =>
          Object.entries(fieldsOf(mapping)).flatMap(([culture, name]) => (textOf(name) ? [[name, culture]] : [])),
        ),
      );
      const catalogs = matches.map((path) => {
        const parts = posix.parse(posix.relative(base, path));
        const template = translation
          .replace("**", () => isSource.exec(path)?.[1] ?? "")
          .replaceAll("%osx_code%", "{culture}.lproj")
          .replace(cultureCodes, "{culture}")
          .replaceAll("%original_path%", () => parts.dir)
          .replaceAll("%original_file_name%", () => parts.base)
          .replaceAll("%file_name%", () => parts.name)
          .replaceAll("%file_extension%", () => parts.ext.slice(1));
        return { file, source: path, template: pathIn(base, template), cultureAliases };
      });
      // A glob that matches the translations too gives no one source.
      const hasOneSource = (template: string): boolean =>
        catalogs.filter((each) => each.template === template).length === 1;
      return catalogs
        .filter(({ template }) => hasOneSource(template))
        .flatMap((each) => platformCatalog(project, each));
    });
  },
};

/** Its first group is what the first `**` stands for, which a translation's path may repeat. */
function globPattern(glob: string): RegExp {
  const wildcards: Record<string, string> = { "**/": "((?:[^/]+/)*)", "**": "(.*)", "*": "[^/]*", "?": "[^/]" };
  return new RegExp(`^${glob.replace(/\*\*\/?|./g, (token) => wildcards[token] ?? escapeRegExp(token))}$`);
}
