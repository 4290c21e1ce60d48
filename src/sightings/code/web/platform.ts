import { isDotnetOnly } from "../../../dotnet/catalogKinds.ts";
import { projectOf } from "../../../dotnet/findDotnetProjects.ts";
import { linkScripts } from "../javascript/linkScripts.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import type { Platform } from "../platform.ts";

const packageFile = /(?<=^|\/)package\.json$/;

/** Scripts and their templates. A catalog's name is an i18next namespace. */
export const web: Platform<ScriptFacts> = {
  name: "web",
  projectFiles: packageFile,
  async link(scripts, { files }, found) {
    const packages = files.flatMap((file) => (packageFile.test(file) ? { folder: file.replace(packageFile, "") } : []));
    linkScripts(scripts, (file) => projectOf(packages, file)?.folder ?? "", found);
  },
  canRead: (id) => !isDotnetOnly(id),
  resolveUnknown: ({ proposed }) => proposed.find((id) => !isDotnetOnly(id)),
  // i18next's `$t(key)`
  embeddedKeys: (text, catalogId) =>
    Array.from(text.includes("$t(") ? text.matchAll(/\$t\(\s*(?:([\w/-]+):)?([^,()]+)/g) : [], (match) => ({
      key: match[2]?.trim() ?? "",
      catalog: match[1] ?? catalogId,
      suffixes: ["count"],
    })),
};
