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
// Tests and stories make up keys, which must not reach the application's catalogs.
const notTheApplication =
  /(^|\/)(wwwroot\/libs?|__(tests|mocks|fixtures)__|[^/]+\.\w*Tests?)\/|\.(test|spec|stories|cy)\.[cm]?[jt]sx?$/;

// Entity Framework writes a copy of the whole model for each migration.
const databaseModel = /(^|\/)\d{14}_[^/]*\.Designer\.cs$|ModelSnapshot\.cs$/;

export function languageOf(file: string): Language | undefined {
  return languages.find(([, pattern]) => pattern.test(file))?.[0];
}

/** Also for the languages that can use keys and are not scanned. */
export function platformOf(file: string): Platform | undefined {
  const language = languageOf(file);
  if (language) return language === "script" ? "javascript" : "dotnet";
  return others.find(([, pattern]) => pattern.test(file))?.[0];
}

export function isApplication(file: string): boolean {
  return !notTheApplication.test(file) && !databaseModel.test(file);
}

/**
 * Whether the settings let a file be scanned. A glob that names a folder stands for all that is in it.
 * Tests and libraries are included only by a glob that says so: `src` leaves them out, and `src/*.test.ts` does not.
 */
export function selection({ include, exclude = [] }: ScanSettings): (file: string) => boolean {
  const isIncluded = matcher(include ?? ["**"]);
  const isAskedFor = matcher(
    (include ?? []).filter((glob) => /test|spec|stories|mocks|fixtures|\.cy|wwwroot/i.test(glob)),
  );
  const isExcluded = matcher(exclude);
  return (file) => (isApplication(file) ? isIncluded(file) : isAskedFor(file)) && !isExcluded(file);
}

function matcher(globs: readonly string[]): (file: string) => boolean {
  const plain = globs.map((glob) => posix.normalize(glob.replaceAll("\\", "/")).replace(/(?<=.)\/$/, ""));
  return picomatch(
    plain.flatMap((glob) => (glob === "." ? "**" : [glob, `${glob}/**`])),
    { dot: true, nocase: true },
  );
}
