import { posix } from "node:path";
import type { Declaration, Framework, ProjectView, SettingsFile } from "./framework.ts";
import { fieldsOf, parseYamlData, pathIn, textOf } from "./settingsText.ts";
import { platformCatalog } from "./templates.ts";

/** The client's `.tx/config`, and the GitHub integration's `transifex.yml`. */
export const transifex: Framework = {
  fileNames: /^transifex\.ya?ml$/,
  hiddenFiles: [".tx/config", ".transifex.yml", ".tx/transifex.yml", ".github/transifex.yml"],
  read: (settings, project) => (settings.file === ".tx/config" ? ofClient : ofIntegration)(settings, project),
};

function ofClient({ file, text }: SettingsFile, project: ProjectView): Declaration[] {
  const valueIn = (section: string, name: string): string | undefined =>
    new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*(.*\\S)`, "m").exec(section)?.[1];
  const sections = text.split(/^\[/m);
  const main = sections.find((section) => section.startsWith("main]")) ?? "";
  return sections.flatMap((section) => {
    const [filter, source] = [valueIn(section, "file_filter"), valueIn(section, "source_file")];
    // `lang_map = zh_CN: cn, ja: jp` gives Transifex's code, then the project's.
    const pairs = `${valueIn(main, "lang_map")},${valueIn(section, "lang_map")}`.matchAll(
      /([\w@-]+)\s*:\s*([\w@+-]+)/g,
    );
    return platformCatalog(project, {
      file,
      template: pathIn(".", filter?.replaceAll("<lang>", "{culture}") ?? ""),
      source: source && pathIn(".", source),
      sourceCulture: valueIn(section, "source_lang"),
      cultureAliases: Object.fromEntries([...pairs].map(([, culture, name]) => [name, culture])),
    });
  });
}

async function ofIntegration({ file, text }: SettingsFile, project: ProjectView): Promise<Declaration[]> {
  const data = fieldsOf(await parseYamlData(text));
  const { filters, settings } = fieldsOf(data.git ?? data);
  const mapping = Object.entries(fieldsOf(fieldsOf(settings).language_mapping));
  const cultureAliases = Object.fromEntries(
    mapping.flatMap(([culture, name]) => (textOf(name) ? [[name, culture]] : [])),
  );
  return Object.values(fieldsOf(filters)).flatMap((filter) => {
    const fields = fieldsOf(filter);
    const path = textOf(fields.translation_files_expression)?.replaceAll("<lang>", "{culture}") ?? "";
    const source = textOf(fields.source_file);
    const inFolder = `**/{name}.${textOf(fields.source_file_extension)}`;
    return platformCatalog(project, {
      file,
      template: pathIn(".", fields.filter_type === "dir" ? posix.join(path, inFolder) : path),
      source: source && pathIn(".", source),
      sourceCulture: textOf(fields.source_language),
      cultureAliases,
    });
  });
}
