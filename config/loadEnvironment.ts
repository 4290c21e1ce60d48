import { statSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { readSettingsText } from "./loadSettings.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/** The environment, over the project's `.env`. CI systems pass an absent secret as an empty variable, so those yield. */
export function loadEnvironment(root: string, env: Environment): Environment {
  // Python projects often have a folder of that name.
  const isFile = statSync(join(root, ".env"), { throwIfNoEntry: false })?.isFile();
  const file = parseEnv((isFile && readSettingsText(root, ".env")) || "") as Environment;
  return { ...file, ...Object.fromEntries(Object.entries(env).filter(([, value]) => value)) };
}
