import { isDotnetOnly } from "../../../dotnet/catalogKinds.ts";
import { linkScripts } from "../javascript/linkScripts.ts";
import type { ScriptFacts } from "../javascript/ScriptReader.ts";
import type { Platform } from "../platform.ts";
import { packageFile, packageOf } from "./packages.ts";
import { webRouter } from "./router.ts";

// i18next's `$t(key)`, and vue-i18n's `@:key`, `@.lower:key` and `@:{'key'}`.
const nested = /\$t\(\s*(?:([\w/-]+):)?([^,()]+)/g;
const linked = /@(?:\.\w+)?:(?:\{\s*'([^']+)'\s*\}|\(([^()]+)\)|([\w.-]*\w))/g;

/** Scripts and their templates. A catalog's name is an i18next namespace. */
export const web: Platform<ScriptFacts> = {
  name: "web",
  projectFiles: packageFile,
  link: async (scripts, workspace, found) => linkScripts(scripts, (file) => packageOf(workspace, file), found),
  canRead: (id) => !isDotnetOnly(id),
  resolveUnknown: ({ proposed }) => proposed.find((id) => !isDotnetOnly(id)),
  router: webRouter,
  embeddedKeys(text, catalogId) {
    if (!text.includes("$t(") && !text.includes("@")) return [];
    return [
      ...Array.from(text.matchAll(nested), ([, catalog = catalogId, key = ""]) => ({
        key: key.trim(),
        catalog,
        suffixes: ["count"] as const,
      })),
      ...Array.from(text.matchAll(linked), ([, quoted, bracketed, bare]) => ({
        key: quoted ?? bracketed ?? bare ?? "",
      })),
    ];
  },
};
