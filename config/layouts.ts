import type { FileGroup } from "./groupFiles.ts";

/** A way of naming culture files that is recognised without settings. */
export interface Layout {
  readonly format: string;
  /** Patterns as in the `path` setting. Where several fit a file, the first wins. */
  readonly patterns: readonly string[];
  /** Tells resources from other files that are named alike. `hasSource`: a file is named for the source culture. */
  accepts(group: FileGroup, hasSource: boolean): boolean;
}

const resourceWords =
  /(^|[/._-])(locales?|locali[sz]\w*|i18n|l10n|intl|nls|langs?|languages?|translations?|messages|strings|texts|resources?)[/._-]/i;
const toolFiles =
  /(^|\/)(_locales\/|wwwroot\/lib\/|(appsettings|launchsettings|[tj]sconfig|package|package-lock|composer|manifest)\.[^/]*$)/i;

function isResourceData(group: FileGroup, hasSource: boolean): boolean {
  if (group.files.size === 0 || toolFiles.test(group.template)) return false;
  if (resourceWords.test(group.template)) return true;
  const isShallow = !/\{culture\}\/.*\//.test(group.template);
  const isNamedByCulture = /(^|\/)\{culture\}\.\w+$/.test(group.template);
  return hasSource ? isShallow || group.files.size > 1 : isNamedByCulture && group.files.size > 1;
}

export const layouts: readonly Layout[] = [
  {
    format: "resx",
    patterns: ["**/{name}.{culture}.resx", "**/{culture}/{name}.resw", "**/{name}.{culture}.resw"],
    accepts: () => true,
  },
  {
    format: "resx",
    patterns: ["**/{culture}/{name}.resx", "**/{culture}.resx"],
    accepts: (group, hasSource) => hasSource || group.files.size + (group.neutral ? 1 : 0) > 1,
  },
  {
    format: "json",
    patterns: ["json", "jsonc"].flatMap((extension) =>
      ["{culture}/{name}", "{culture}", "{name}.{culture}", "{culture}.{name}", "{culture}/**/{name}"].map(
        (name) => `**/${name}.${extension}`,
      ),
    ),
    accepts: isResourceData,
  },
];
