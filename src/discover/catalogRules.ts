import type { ResourceSettings } from "../../config/settings.ts";
import type { CatalogRules } from "../catalog/catalog.ts";
import type { Format } from "../formats/format.ts";
import { escapeRegExp } from "./PathPattern.ts";

/** A resource's own settings, over what is known of its runtime. The project's lists of keys count besides its own. */
export function catalogRules(
  resource: Omit<ResourceSettings, "path">,
  format: Partial<Format>,
  project: Pick<ResourceSettings, "copyKeys" | "translateKeys"> = {},
): CatalogRules {
  return {
    inherits: resource.inherit ?? format.inherits ?? false,
    syntax: resource.syntax,
    usualSyntax: format.syntax,
    mayMarkAccessKeys: format.mayMarkAccessKeys,
    plurals: format.plurals,
    keyIsText: resource.keyIsText ?? format.keyIsText,
    ignoresCase: format.ignoresCase,
    firstWins: format.firstWins,
    ignores: keyMatcher(resource.ignoreKeys),
    copies: keyMatcher(resource.copyKeys, project.copyKeys),
    translates: keyMatcher(resource.translateKeys, project.translateKeys),
  };
}

function keyMatcher(...lists: (readonly string[] | undefined)[]): ((keyName: string) => boolean) | undefined {
  const globs = lists.flatMap((list) => list ?? []).map((glob) => glob.split(/\*+/).map(escapeRegExp).join(".*"));
  if (globs.length === 0) return undefined;
  const pattern = new RegExp(`^(?:${globs.join("|")})$`, "s");
  return (name) => pattern.test(name);
}
