import { type Dirent, existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { ParseError } from "jsonc-parser";
import { skippedFolder } from "../src/files/listFiles.ts";
import { readTextFile } from "../src/files/readTextFile.ts";
import { FormatError } from "../src/formats/format.ts";
import { lineAt } from "../src/formats/kit/lines.ts";
import { readSettingsText } from "./loadSettings.ts";
import { SettingsError } from "./SettingsError.ts";

const projectFile = /\.(cs|vb|fs)proj$/i;
/** As deep as `src/Services/Shop/Shop.Api`. */
const maxDepth = 4;

/** What `dotnet user-secrets` holds for the projects under `root`, as `Section:Name`. The nearest project wins. */
export function userSecrets(root: string, env: Readonly<NodeJS.ProcessEnv>): Record<string, string> {
  const store = storeOf(env);
  if (!store || !existsSync(store)) return {};
  const ids = new Set(buildFiles(root).flatMap(idsIn));
  return Object.fromEntries([...ids].reverse().flatMap((id) => readSecrets(join(store, id, "secrets.json"))));
}

/** .NET decides by the variables, not by the platform. */
function storeOf({ APPDATA, HOME }: Readonly<NodeJS.ProcessEnv>): string | undefined {
  return APPDATA ? join(APPDATA, "Microsoft", "UserSecrets") : HOME && join(HOME, ".microsoft", "usersecrets");
}

/** The nearest first. A project's own folders are not entered. */
function buildFiles(root: string): string[] {
  const files: string[] = [];
  let folders = [root];
  for (let depth = 0; depth <= maxDepth; depth++) {
    folders = folders.flatMap((folder) => {
      const entries = entriesOf(folder);
      const paths = (wanted: (entry: Dirent) => boolean): string[] =>
        entries
          .filter(wanted)
          .map(({ name }) => join(folder, name))
          .sort();
      const projects = paths(({ name }) => projectFile.test(name));
      files.push(...projects, ...paths(({ name }) => /^Directory\.Build\.props$/i.test(name)));
      if (projects.length > 0 && depth > 0) return [];
      return paths((entry) => entry.isDirectory() && !skippedFolder.test(entry.name));
    });
  }
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function idsIn(file: string): string[] {
  try {
    const xml = readTextFile(file)?.text.replace(/<!--.*?-->/gs, "") ?? "";
    // An id is one folder's name, and must not lead out of the store.
    const ids = [...xml.matchAll(/<UserSecretsId(?:\s[^<>]*)?>([^<>\\/:\0]{1,200})<\//gi)];
    return ids.map(([, id = ""]) => id.trim()).filter((id) => /[^.]/.test(id));
  } catch (error) {
    if (error instanceof FormatError) return [];
    throw error;
  }
}

function readSecrets(file: string): [string, string][] {
  const text = readSettingsText("", file);
  return text ? flatten(parse(text, file), []) : [];
}

function parse(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // .NET allows comments and trailing commas. JSON.parse's message would quote a secret.
    const jsonc: typeof import("jsonc-parser") = createRequire(import.meta.url)("jsonc-parser");
    const errors: ParseError[] = [];
    const value: unknown = jsonc.parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (!errors[0]) return value;
    const line = lineAt(text, errors[0].offset);
    throw new SettingsError(`${file}:${line}: these .NET user secrets are not valid JSON.`);
  }
}

function flatten(value: unknown, path: readonly string[]): [string, string][] {
  if (value === null || value === undefined) return [];
  if (typeof value !== "object") return [[path.join(":"), String(value)]];
  return Object.entries(value).flatMap(([name, member]) => flatten(member, [...path, name]));
}
