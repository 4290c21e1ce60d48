import { code, generatedNote, plainText, table } from "./markdown.js";

/** Its table is made from the rules, since the schema does not have their defaults. */
const findingsSection = "check.severity";

/** The reference of the settings, in Markdown, from their JSON schema and the rules of `check`. */
export function settingsReference(schema, rules) {
  const findings = Object.entries(rules).map(([name, { severity, summary }]) => [name, severity, plainText(summary)]);
  const parts = [
    "# Settings",
    generatedNote,
    "Every setting of `translator.config.json` is optional. [Setting up a project](../tasks/setup.md) shows a whole file.",
    ...sections(schema, ""),
    `## ${code(findingsSection)}`,
    "Each code may be set to `error`, `warning` or `off`.",
    ...table(["Code", "Default", "Finding"], findings),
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
    return hasSettings && title !== findingsSection ? [`## ${code(title)}`, ...sections(inner, `${title}.`)] : [];
  });
  return [...table(["Setting", "Meaning"], rows), ...nested];
}

function meaningOf({ description, enum: choices }) {
  return plainText(description) + (choices ? ` One of ${choices.map(code).join(", ")}.` : "");
}
