import { posix } from "node:path";
import type { Problem } from "../../catalog/problem.ts";
import { projectFiles } from "../../files/FileCache.ts";
import { listFiles } from "../../files/listFiles.ts";
import { FormatError } from "../../formats/format.ts";
import type { Search } from "../search.ts";
import { abp } from "./abp.ts";
import { android } from "./android.ts";
import { angular } from "./angular.ts";
import { aspNetCore } from "./aspNetCore.ts";
import { crowdin } from "./crowdin.ts";
import { flutter } from "./flutter.ts";
import type { Declaration, Defaults, Framework } from "./framework.ts";
import { go } from "./go.ts";
import { i18next } from "./i18next.ts";
import { inlang } from "./inlang.ts";
import { laravel } from "./laravel.ts";
import { lingui } from "./lingui.ts";
import { msbuild } from "./msbuild.ts";
import { orchardCore } from "./orchardCore.ts";
import { rails } from "./rails.ts";
import { readLeniently } from "./settingsText.ts";
import { shopify } from "./shopify.ts";
import { smapi } from "./smapi.ts";
import { symfony } from "./symfony.ts";
import { transifex } from "./transifex.ts";
import { vueI18n } from "./vueI18n.ts";
import { webExtension } from "./webExtension.ts";
import { weblate } from "./weblate.ts";

/** Where two disagree, the earlier one is believed. So what builds the application comes before translation platforms. */
const frameworks: readonly Framework[] = [
  msbuild,
  abp,
  orchardCore,
  aspNetCore,
  angular,
  lingui,
  inlang,
  i18next,
  flutter,
  android,
  rails,
  symfony,
  laravel,
  vueI18n,
  webExtension,
  shopify,
  smapi,
  go,
  crowdin,
  transifex,
  weblate,
];

/** What the frameworks' settings say. `isOwn` is false for a file that belongs to another project. */
export async function readDeclarations(
  { root, problems }: Pick<Search, "root" | "problems">,
  paths: readonly string[],
  isOwn: (file: string) => boolean = () => true,
): Promise<Declaration[]> {
  const files = projectFiles(root);
  const anyName = new RegExp(frameworks.flatMap(({ fileNames }) => fileNames?.source ?? []).join("|"), "i");
  const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
  const found = paths.filter((path) => anyName.test(nameOf(path)) && isOwn(path));
  const declarations: Declaration[] = [];
  for (const { fileNames, hiddenFiles = [], read } of frameworks) {
    for (const file of [...found.filter((path) => fileNames?.test(nameOf(path))), ...hiddenFiles]) {
      const text = readLeniently(files, file);
      if (text === "") continue;
      try {
        const settings = { file, folder: posix.dirname(file), text };
        declarations.push(...((await read?.(settings, { paths, files, problems })) ?? []));
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        const message = `Its settings were not read: ${error.message}`;
        problems.push({ severity: "warning", code: "unreadable", file, line: error.line, message });
      }
    }
  }
  return declarations;
}

/** Gives a function that finds what holds for a catalog because of the project around it. */
export function frameworkDefaults(root: string): (template: string) => Defaults {
  const files = projectFiles(root);
  const texts = new Map<string, string>();
  const inOrAbove = (name: string, folder: string): string => {
    const path = posix.join(folder, name);
    const text =
      texts.get(path) ?? (readLeniently(files, path) || (folder === "." ? "" : inOrAbove(name, posix.dirname(folder))));
    texts.set(path, text);
    return text;
  };
  const nearest = (name: string, template: string): string => inOrAbove(name, posix.dirname(template));
  const finders = frameworks.flatMap((framework) => framework.defaults?.({ root, nearest }) ?? []);
  return (template) => Object.assign({}, ...finders.map((find) => find(template)).reverse());
}

/** The declarations of resources that an application looks for, and that may have no files yet. */
export async function awaitedIn({ root }: Search): Promise<Declaration[]> {
  const paths = await listFiles(root, "", () => true, []);
  return (await readDeclarations({ root, problems: [] }, paths)).filter((each) => each.awaited);
}

export function noFilesYet({ file, awaited }: Declaration): Problem {
  const message = `The application has no texts in ${awaited?.path} yet. "locsync fill --scan" and "locsync watch" add those that it uses.`;
  return { severity: "warning", code: "no-files-yet", file, message };
}
