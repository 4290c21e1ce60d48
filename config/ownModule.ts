import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { markUnrepeatable } from "../src/files/consulted.ts";
import { messageOf } from "../src/wording/messageOf.ts";
import { SettingsError } from "./SettingsError.ts";

export function isModulePath(name: string | undefined): name is string {
  return name !== undefined && /\.[cm]?[jt]s$/i.test(name);
}

/** The default export of a module that the settings name. `kind` says what it is, for the messages. */
export async function importDefault<Of>(root: string, path: string, kind: string): Promise<Partial<Of> | undefined> {
  markUnrepeatable();
  const file = resolve(root, path);
  if (!existsSync(file)) throw new SettingsError(`The ${kind} ${path} does not exist in ${root}.`);
  try {
    return (await import(pathToFileURL(file).href)).default;
  } catch (error) {
    throw new SettingsError(`The ${kind} ${path} cannot be loaded: ${messageOf(error)}`);
  }
}
