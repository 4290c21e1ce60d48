import type { Framework } from "./framework.ts";
import { fieldsOf, parseData, pathIn, textOf } from "./settingsText.ts";
import { platformCatalog } from "./templates.ts";

/** Weblate keeps its components on the server. Some projects keep them in a JSON file too, as its API spells them. */
export const weblate: Framework = {
  fileNames: /^weblate(?:[-_.]components?)?\.json$/,
  hiddenFiles: [".weblate.json"],

  read({ file, text }, project) {
    const data = parseData(text);
    const components = [fieldsOf(data).components ?? data].flat();
    return components.flatMap((component) => {
      const { filemask, template, new_base: base, source_language: language } = fieldsOf(component);
      const source = textOf(template) ?? textOf(base);
      return platformCatalog(project, {
        file,
        template: pathIn(".", textOf(filemask)?.replaceAll("*", "{culture}") ?? ""),
        source: source && pathIn(".", source),
        sourceCulture: textOf(language) ?? textOf(fieldsOf(language).code),
      });
    });
  },
};
