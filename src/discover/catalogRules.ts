import type { ResourceSettings } from "../../config/settings.ts";
import type { CatalogRules } from "../catalog/catalog.ts";
import type { Format } from "../formats/format.ts";
import { escapeRegExp } from "./PathPattern.ts";

/** A resource's own settings, over what is known of its runtime. */
export function catalogRules(resource: Omit<ResourceSettings, "path">, format: Partial<Format>): CatalogRules {
  const globs = (resource.ignoreKeys ?? []).map((glob) => glob.split(/\*+/).map(escapeRegExp).join(".*"));
  const ignored = globs.length > 0 ? new RegExp(`^(?:${globs.join("|")})$`, "s") : undefined;
  return {
    inherits: resource.inherit ?? format.inherits ?? false,
    syntax: resource.syntax,
    usualSyntax: format.syntax,
    plurals: format.plurals,
    keyIsText: resource.keyIsText ?? format.keyIsText,
    ignoresCase: format.ignoresCase,
    firstWins: format.firstWins,
    ignores: ignored && ((name) => ignored.test(name)),
  };
}
