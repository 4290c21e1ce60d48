import { posix } from "node:path";
import type { Framework } from "./framework.ts";
import { listProperty, pathIn, readLeniently, yamlValue } from "./settingsText.ts";

export const symfony: Framework = {
  fileNames: /^(?:translation|framework)\.ya?ml$/,

  read({ file, folder, text }, { files }) {
    if (!/(^|\/)config\/packages$/.test(folder)) return [];
    const app = posix.join(folder, "../..");
    const services = readLeniently(files, pathIn(app, "config/services.yaml"));
    const yaml = `${text}\n${readLeniently(files, pathIn(folder, "translation.yaml"))}`.replace(/^\s*#.*/gm, "");
    const locale = yamlValue(yaml, "default_locale");
    const parameter = /^%([\w.]+)%$/.exec(locale ?? "")?.[1];
    const base = yamlValue(yaml, "default_path")?.replace("%kernel.project_dir%", ".") ?? "translations";
    const cultures = listProperty(yaml.replace(/(?<=[[,]\s*)[\w-]+(?=\s*[,\]])/g, '"$&"'), "enabled_locales");
    return [
      {
        file,
        paths: ["xlf", "xliff", "yaml", "yml", "json", "po"].map((type) =>
          pathIn(app, `${base}/{name}.{culture}.${type}`),
        ),
        defaultCulture: parameter ? yamlValue(services, parameter) : locale,
        cultures,
        hasAllCultures: (cultures?.length ?? 0) > 1,
      },
    ];
  },

  defaults:
    ({ nearest }) =>
    (template) => {
      if (!/(^|\/)translations\/[^/]+\.\{culture\}\.\w+$/.test(template)) return undefined;
      if (!/"symfony\/(?:translation|framework-bundle|symfony)"/.test(nearest("composer.json", template)))
        return undefined;
      return { syntax: template.includes("+intl-icu.") ? "icu" : "symfony" };
    },
};
