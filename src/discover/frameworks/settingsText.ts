import { posix } from "node:path";
import { FormatError, type ProjectFiles } from "../../formats/format.ts";
import { unlessUnreadable } from "../../formats/kit/unlessUnreadable.ts";

/** Blank where the file is absent or cannot be read, which is its own tool's to report. */
export function readLeniently(files: ProjectFiles, path: string): string {
  return unlessUnreadable(() => files.read(path)) ?? "";
}

/** A path that a settings file gives, relative to the project's folder. A leading slash means `folder` too. */
export function pathIn(folder: string, path: string): string {
  return posix.join(folder, path.replaceAll("\\", "/"));
}

export function isUnder(folder: string, path: string): boolean {
  return folder === "." || path.startsWith(`${folder}/`);
}

/** JSON, with comments and trailing commas. */
export function parseData(text: string): unknown {
  try {
    return JSON.parse(withoutComments(text).replace(/("(?:\\.|[^"\\])*")|,(?=\s*[\]}])/g, "$1"));
  } catch {
    throw new FormatError("It is not valid JSON.");
  }
}

export async function parseYamlData(text: string): Promise<unknown> {
  const { parse } = await import("yaml");
  try {
    return parse(text, { logLevel: "error", uniqueKeys: false });
  } catch {
    throw new FormatError("It is not valid YAML.");
  }
}

/** Parsed settings may hold anything anywhere, so these give nothing for a value of another kind. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** A text, or the texts in a list or an object. */
export function textsOf(value: unknown): string[] {
  return typeof value === "string" ? [value] : Object.values(fieldsOf(value)).flatMap((each) => textOf(each) ?? []);
}

/** For JavaScript, PHP and their kin. */
export function withoutComments(code: string): string {
  const stringOrComment = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
  return code.replace(stringOrComment, (found) => (found.startsWith("/") ? " " : found));
}

/** The strings that code gives to a property: `name: "value"`. One that is worked out at run time is left out. */
export function stringProperties(code: string, name: string): string[] {
  const property = new RegExp(`\\b${name}["']?\\s*:\\s*(["'\`])((?:(?!\\1|\\$\\{).)*)\\1(?!\\s*\\+)`, "g");
  return [...code.matchAll(property)].map((match) => match[2] ?? "");
}

/** The list that code gives to a property, where it holds nothing but strings. */
export function listProperty(code: string, name: string): string[] | undefined {
  const list = new RegExp(`\\b${name}["']?\\s*:\\s*\\[([^\\]]*)\\](?!\\s*\\.)`).exec(code)?.[1];
  const strings = /["'`]([^"'`]*)["'`]/g;
  if (list === undefined || /[^\s,]/.test(list.replace(strings, ""))) return undefined;
  return [...list.matchAll(strings)].map((match) => match[1] ?? "");
}

/** The value of the first `name: value` line in YAML. It spares a small file the cost of loading a parser. */
export function yamlValue(text: string, name: string): string | undefined {
  return new RegExp(`^[ \\t]*${name}[ \\t]*:[ \\t]*["']?([^"'#\\r\\n]*)`, "m").exec(text)?.[1]?.trim() || undefined;
}
