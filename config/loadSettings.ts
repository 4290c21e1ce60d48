import { resolve } from "node:path";
import type { ParseError } from "jsonc-parser";
import { readTextFile } from "../src/files/readTextFile.ts";
import { FormatError } from "../src/formats/format.ts";
import { lineAt } from "../src/formats/kit/lines.ts";
import { placeOf } from "../src/wording/placeOf.ts";
import { checkNames } from "./checkNames.ts";
import { checkResources, splitResources } from "./checkResources.ts";
import { checkShape, type SettingFault } from "./checkShape.ts";
import type { ProviderRules } from "./providerSettings.ts";
import { SettingsError } from "./SettingsError.ts";
import { type Settings, settingsFile, settingsSchemaWith } from "./settings.ts";

/** Reads and checks the settings. Only a file that was asked for by name has to exist. */
export async function loadSettings(
  root: string,
  file: string | undefined,
  providers: ProviderRules,
): Promise<Settings> {
  const name = file ?? settingsFile;
  const text = readSettingsText(root, name);
  if (text === undefined && file !== undefined) throw new SettingsError(`${name}: there is no such file.`);
  if (!text?.trim()) return {};
  const checked = checkShape(await parse(text, name), settingsSchemaWith(providers.options));
  if ("fault" in checked) throw await locate(checked.fault, text, name);
  const [fault] = [...checkResources(checked.settings), ...checkNames(checked.settings, providers)];
  if (fault) throw await locate(fault, text, name);
  return splitResources(checked.settings);
}

/** The text of a file that a run cannot do without once it exists. */
export function readSettingsText(root: string, name: string): string | undefined {
  try {
    return readTextFile(resolve(root, name))?.text;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new SettingsError(`${placeOf({ file: name, line: error.line })}: ${error.message}`);
  }
}

async function parse(text: string, name: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    // Comments, or a fault. JSON.parse's message would quote the text around it, which may hold a key.
    const jsonc = await import("jsonc-parser");
    const errors: ParseError[] = [];
    const value: unknown = jsonc.parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return value ?? {};
    const cause = jsonc.printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
    throw new SettingsError(`${name}:${lineAt(text, first.offset)}: not valid JSON (${cause.toLowerCase()}).`);
  }
}

async function locate(fault: SettingFault, text: string, name: string): Promise<SettingsError> {
  const { parseTree, findNodeAtLocation } = await import("jsonc-parser");
  const tree = parseTree(text);
  const node = tree && (findNodeAtLocation(tree, [...fault.path]) ?? findNodeAtLocation(tree, fault.path.slice(0, -1)));
  return new SettingsError(`${name}:${lineAt(text, node?.offset ?? 0)}: ${fault.message}`);
}
