import { posix } from "node:path";
import picomatch from "picomatch";
import type { ScanSettings } from "../../../config/scanSettings.ts";
import type { Platform } from "./codeScan.ts";

export type Language = "csharp" | "razor" | "script";

const languages: readonly (readonly [Language, RegExp])[] = [
  ["csharp", /\.cs$/i],
  ["razor", /\.(cshtml|razor)$/i],
  ["script", /(?<![.-](d|min|bundle))\.([cm]?[jt]s|[jt]sx)$/i],
];
const others: readonly (readonly [Platform, RegExp])[] = [
  ["dotnet", /\.(vb|fs|a?xaml|vbhtml|as[pc]x)$/i],
  ["javascript", /\.(vue|svelte|astro|hbs|ejs|pug|mdx|component\.html)$/i],
];
const libraries = /(^|\/)wwwroot\/libs?\//i;

export function languageOf(file: string): Language | undefined {
  return languages.find(([, pattern]) => pattern.test(file))?.[0];
}

/** Also for the languages that can use keys and are not scanned. */
export function platformOf(file: string): Platform | undefined {
  const language = languageOf(file);
  if (language) return language === "script" ? "javascript" : "dotnet";
  return others.find(([, pattern]) => pattern.test(file))?.[0];
}

/** Whether the settings let a file be scanned. A glob that names a folder stands for all that is in it. */
export function selection({ include, exclude = [] }: ScanSettings): (file: string) => boolean {
  const isIncluded = include ? matcher(include) : (file: string): boolean => !libraries.test(file);
  const isExcluded = matcher(exclude);
  return (file) => isIncluded(file) && !isExcluded(file);
}

export function matcher(globs: readonly string[]): (file: string) => boolean {
  const plain = globs.map((glob) => posix.normalize(glob.replaceAll("\\", "/")).replace(/(?<=.)\/$/, ""));
  return picomatch(
    plain.flatMap((glob) => (glob === "." ? "**" : [glob, `${glob}/**`])),
    { dot: true, nocase: true },
  );
}
