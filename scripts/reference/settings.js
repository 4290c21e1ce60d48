import { code, generatedNote, plainText, table } from "./markdown.js";

/** The reference of the settings, in Markdown, from their JSON schema. */
export function settingsReference(schema) {
  const parts = [
    "# Settings",
    generatedNote,
    "Every setting of `translator.config.json` is optional. [Setting up a project](../tasks/setup.md) shows a whole file.",
    ...sections(schema, ""),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** A table of the object's settings, then a section for each of them that is an object or a list of objects. */
function sections(object, path) {
  const settings = Object.entries(object.properties).filter(([, setting]) => setting.description);
  const rows = settings.map(([name, setting]) => [code(name), meaningOf(setting)]);
  const nested = settings.flatMap(([name, setting]) => {
    const inner = setting.items ?? setting;
    const title = `${path}${name}${setting.items ? "[]" : ""}`;
    const hasSettings = Object.values(inner.properties ?? {}).some((each) => each.description);
    return hasSettings ? [`## ${code(title)}`, ...sections(inner, `${title}.`)] : [];
  });
  return [...table(["Setting", "Meaning"], rows), ...nested];
}

function meaningOf({ description, enum: choices }) {
  return plainText(description) + (choices ? ` One of ${choices.map(code).join(", ")}.` : "");
}
