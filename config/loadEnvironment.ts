import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { readSettingsText } from "./loadSettings.ts";
import { parseDotEnv } from "./parseDotEnv.ts";
import { userSecrets } from "./userSecrets.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/**
 * The environment, over the project's `.env`, over its .NET user secrets. Empty variables yield: CI systems pass an
 * absent secret as one, and a `.env` copied from a template is full of them.
 */
export function loadEnvironment(root: string, env: Environment): Environment {
  // Python projects often have a folder of that name.
  const isFile = statSync(join(root, ".env"), { throwIfNoEntry: false })?.isFile();
  const file = parseDotEnv((isFile && readSettingsText(root, ".env")) || "");
  if (file.NODE_EXTRA_CA_CERTS) file.NODE_EXTRA_CA_CERTS = resolve(root, file.NODE_EXTRA_CA_CERTS);
  const layers = [userSecrets(root, env), file, env];
  return Object.fromEntries(layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => isSet(value)));
}

/** Azure Pipelines passes a variable that is not defined as `$(NAME)`. */
export function isSet(value: string | undefined): value is string {
  return Boolean(value) && !/^\$\([\w.]+\)$/.test(value ?? "");
}
