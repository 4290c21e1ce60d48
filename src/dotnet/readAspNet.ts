import { posix } from "node:path";
import { parseNamedCulture } from "../catalog/culture.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Problem } from "../catalog/problem.ts";
import { FormatError, type ProjectFiles } from "../formats/format.ts";
import { readJson } from "../formats/kit/json/readJson.ts";
import { withoutComments } from "./readCode.ts";

/** What an ASP.NET Core application's start-up code and settings say about its localization. */
export interface AspNetSetup {
  /** The supported cultures. */
  readonly cultures: readonly string[];
  /** The culture of a request that names none. */
  readonly defaultCulture: string | undefined;
  /** Where `IStringLocalizer` looks for resx files. `undefined` where the application does not use them. */
  readonly resourcesPath: string | undefined;
  readonly xlocalizer?: XLocalizerSetup;
}

export interface XLocalizerSetup {
  /** Relative to the project's folder. */
  readonly folder: string;
  /** The class that the files are named after. */
  readonly name: string;
  readonly store: "xml" | "resx" | "database";
  readonly sourceCulture: string | undefined;
}

const startUpFile = /^(?:Program|Startup)\.cs$/i;

/** Reads the `Program.cs`, `Startup.cs` and `appsettings.json` in a folder. */
export function readAspNet(folder: string, files: ProjectFiles, problems: Problem[]): AspNetSetup | undefined {
  const read = <Value>(name: string, parse: (text: string) => Value): Value => {
    const file = posix.join(folder, name);
    try {
      return parse(files.read(file) ?? "");
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      problems.push({ severity: "warning", code: "unreadable", file, line: error.line, message: error.message });
      return parse("");
    }
  };
  const names = files.list(folder).filter((name) => startUpFile.test(name));
  const code = names.map((name) => read(name, withoutComments)).join("\n");
  if (!/Supported(?:UI)?Cultures|UseRequestLocalization|AddX(?:Db)?Localizer/.test(code)) return undefined;
  const settings = read("appsettings.json", readJson);
  const cultures = supportedCultures(code, settings);
  const given =
    /(?:new\s+RequestCulture|SetDefaultCulture|UseRequestLocalization)\s*\(\s*(?:\w+:\s*)?(?:"([^"]+)"|\w+\[0\])/.exec(
      code,
    );
  const defaultCulture = given ? (given[1] ?? cultures[0]) : undefined;
  // Any other kind of localizer has files of its own.
  const usesResx = !/Add(?!View|DataAnnotations|Mvc|Request)\w+Localiz(?:ation|er)\b|AddOrchard/.test(code);
  const path = /\bResourcesPath\s*=\s*@?"([^"]*)"/.exec(code)?.[1]?.replace(/\\+/g, "/") ?? "";
  return {
    cultures,
    defaultCulture,
    resourcesPath: usesResx ? path : undefined,
    xlocalizer: xlocalizerOf(folder, code, settings, given?.[1]),
  };
}

/** The literals in what is given as the cultures, in the variables that it names, or in the section that it reads. */
function supportedCultures(code: string, settings: readonly Entry[]): string[] {
  const given = (kind: string): string[] =>
    [...code.matchAll(new RegExp(`${kind}(?:\\.Add(?:Range)?)?\\s*[=(]([^;]*)`, "g"))].map((match) =>
      upToItsEnd(match[1] ?? ""),
    );
  // Texts follow the UI cultures. The others only format numbers and dates.
  const lists = ["SupportedUICultures", "SupportedCultures", "UseRequestLocalization"].map(given);
  const expressions = new Set(lists.find((list) => list.length > 0));
  for (const expression of expressions) {
    for (const [name] of expression.replace(/"[^"]*"/g, "").matchAll(/\b[A-Za-z_]\w*\b(?!\s*\()/g)) {
      const value = new RegExp(`\\b${name}\\s*=(?![=>])([^;]*)`).exec(code)?.[1];
      if (value) expressions.add(upToItsEnd(value));
    }
  }
  const literals = [...expressions].flatMap((expression) =>
    [...expression.matchAll(/"([^"]*)"/g)].map((match) => match[1] ?? ""),
  );
  const configured = literals.flatMap((section) =>
    settings.filter(({ key }) => isAt(key.slice(0, -1), section) && typeof key.at(-1) === "number"),
  );
  return [
    ...new Set([...literals, ...configured.map(({ text }) => text)].flatMap((name) => parseNamedCulture(name) ?? [])),
  ];
}

/** An assignment in an object's initializer ends at a comma, and an argument list at its bracket. */
function upToItsEnd(code: string): string {
  let depth = 0;
  for (const { 0: token, index } of code.matchAll(/"[^"]*"|[([{]|[)\]}]|,(?=\s*\w+\s*=(?!>))/g)) {
    if (/^[([{]/.test(token)) depth++;
    else if (token === "," ? depth === 0 : !token.startsWith('"') && depth-- === 0) return code.slice(0, index);
  }
  return code;
}

/** .NET's configuration joins names with colons, and ignores their case. */
function isAt(key: Entry["key"], path: string): boolean {
  return key.join(":").toLowerCase() === path.toLowerCase();
}

function xlocalizerOf(
  folder: string,
  code: string,
  settings: readonly Entry[],
  defaultCulture: string | undefined,
): XLocalizerSetup | undefined {
  const [call, database, type = ""] = /AddX(Db)?Localizer\s*<\s*([\w.]+)/.exec(code) ?? [];
  if (call === undefined) return undefined;
  const option = (name: string): string | undefined =>
    new RegExp(`\\.${name}\\s*=\\s*@?"([^"]*)"`).exec(code.slice(code.indexOf(call)))?.[1] ??
    settings.findLast(({ key }) => isAt(key, `XLocalizerOptions:${name}`))?.text;
  const source = option("TranslateFromCulture") || defaultCulture;
  return {
    folder: posix.join(folder, (option("ResourcesPath") ?? "LocalizationResources").replace(/\\+/g, "/")),
    name: type.split(".").at(-1) ?? type,
    store: database ? "database" : /\bXmlResourceProvider\b/.test(code) ? "xml" : "resx",
    sourceCulture: source && parseNamedCulture(source),
  };
}
