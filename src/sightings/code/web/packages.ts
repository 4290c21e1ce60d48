import { join } from "node:path";
import { projectOf } from "../../../dotnet/findDotnetProjects.ts";
import { unlessUnreadable } from "../../../formats/kit/unlessUnreadable.ts";
import { readSource } from "../readSource.ts";
import { oncePerScan, type Workspace } from "../workspace.ts";

export const packageFile = /(?<=^|\/)package\.json$/;

/** A folder with a `package.json`, and what its dependencies show. */
export interface Package {
  /** With its final slash. */
  readonly folder: string;
  readonly isAngular: boolean;
  /** It uses a library in which `a:b` is a plain key, and not i18next. */
  readonly lacksNamespaces: boolean;
}

const withoutNamespaces =
  /"((petite-)?vue-i18n|@nuxtjs\/i18n|svelte(kit)?-i18n|@ngx-translate\/core|@(ngneat|jsverse)\/transloco|next-intl)"\s*:/;

const packagesIn = oncePerScan(({ root, files }): Package[] =>
  files
    .filter((file) => packageFile.test(file))
    .map((file) => {
      const text = unlessUnreadable(() => readSource(join(root, file))) ?? "";
      return {
        folder: file.replace(packageFile, ""),
        isAngular: text.includes('"@angular/core"'),
        lacksNamespaces: withoutNamespaces.test(text) && !text.includes("i18next"),
      };
    }),
);

export function packageOf(workspace: Workspace, file: string): Package | undefined {
  return projectOf(packagesIn(workspace), file);
}

/** In a workspace, the root's `package.json` lists the dependencies of all. */
export function isAngular(workspace: Workspace, file: string): boolean {
  return packagesIn(workspace).some((each) => each.isAngular && file.startsWith(each.folder));
}
