import { posix } from "node:path";
import type { ProjectFiles } from "../format.ts";
import type { FormatRegistration } from "../registration.ts";

/** XliffTasks makes the cultures' resx files at build time, from `xlf/Strings.de.xlf`. Ours would collide with them. */
function isBuiltFromXliff(template: string, files: ProjectFiles): boolean {
  const [name = ""] = posix.basename(template).split("{culture}");
  return files
    .list(posix.join(posix.dirname(template), "xlf"))
    .some((file) => file.startsWith(name) && /^[\w-]+\.xlf$/.test(file.slice(name.length)));
}

/** The designer keeps a form's long texts in its resx, and all of them only once the form is `Localizable`. */
function isUnlocalizableForm(template: string, files: ProjectFiles): boolean {
  const [stem] = template.split("{culture}");
  const code =
    ["Designer.cs", "designer.cs", "Designer.vb"].map((ending) => files.read(stem + ending)).find(Boolean) ?? "";
  return code.includes("InitializeComponent") && !code.includes("ApplyResources");
}

export const resx: FormatRegistration = {
  name: "resx",
  extensions: [".resx", ".resw"],
  layouts: [
    {
      patterns: ["**/{name}.{culture}.resx", "**/{culture}/{name}.resw", "**/{name}.{culture}.resw"],
      accepts: ({ template, cultures }, files) => cultures > 0 || !isBuiltFromXliff(template, files),
      whyNot: ({ template, cultures }, files) =>
        cultures === 0 && isUnlocalizableForm(template, files)
          ? "It belongs to a Windows form whose Localizable property is off."
          : undefined,
    },
    {
      patterns: ["**/{culture}/{name}.resx", "**/{culture}.resx"],
      accepts: ({ cultures, hasSource, hasNeutral }) => hasSource || hasNeutral || cultures > 1,
    },
  ],
  neutralLacks: /[._-]\{culture\}(?=\.resx$)/i,
  growsSubfolders: (pattern) => /\{name\}.*\.resx$/.test(pattern),
  countNonTexts: async (text) =>
    (await import("./parseResx.ts")).parseResx(text).resources.filter(({ isText }) => !isText).length,
  load: async () => (await import("./resx.ts")).resx,
};
