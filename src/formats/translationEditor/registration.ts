import { posix } from "node:path";
import { parseCulture } from "../../catalog/culture.ts";
import { cultureOfName, languageName } from "../../catalog/languageName.ts";
import type { ProjectFiles } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import type { FormatRegistration } from "../registration.ts";

const formatOpening = /"Versions"\s*:\s*\[[^\]]*\][^[]*"ChildNodes"/;

/** Beside the `.lang` files, or above them. */
function formatFileOf(template: string, files: ProjectFiles): string | undefined {
  const folder = posix.dirname(template);
  const paths = [folder, posix.dirname(folder)].flatMap((each) =>
    files.list(each).map((name) => posix.join(each, name)),
  );
  return paths.find((path) => /\.json$/i.test(path) && formatOpening.test(parseModel(path, files.read) ?? ""));
}

/** The files are named as people like, and mostly `German.lang`. */
function nameFor(culture: string, siblings: readonly string[]): string | undefined {
  const name = siblings.some(parseCulture) ? "" : languageName(culture);
  return /^[A-Za-z]+$/.test(name) && cultureOfName(name) === culture ? name : undefined;
}

export const translationEditor: FormatRegistration = {
  name: "translation-editor",
  extensions: [".lang", ".json", ".langkey"],
  layouts: [{ patterns: ["**/{culture}.lang"], needsCulture: true }],
  // Minecraft's .lang files have no header.
  recognises: (text, path) => (/\.json$/i.test(path) ? formatOpening : /^.*\r?\n\d+(?:\.\d+){1,3}\s/).test(text),
  sourceOf: formatFileOf,
  sourceOpening: formatOpening,
  templateOf: (path) => posix.join(posix.dirname(path), "{culture}.lang"),
  spelling: { paths: /\{culture\}\.lang$/i, read: cultureOfName, write: nameFor },
  load: async () => (await import("./translationEditor.ts")).translationEditor,
};
