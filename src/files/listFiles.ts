import type { Dirent } from "node:fs";
import { join } from "node:path";
import type { Ignore } from "ignore";
import type { Problem } from "../catalog/problem.ts";
import { FormatError } from "../formats/format.ts";
import { listFolder } from "./consulted.ts";
import { describeFileError, errorCode } from "./fileError.ts";
import { readTextFile } from "./readTextFile.ts";

interface IgnoreFile {
  /** The folder that holds it, with its final slash. */
  readonly prefix: string;
  readonly rules: Ignore;
}

/** Other people's files and builds' copies. Views and routes are also named `Build` or `Vendor`, so case counts. */
export const skippedFolder =
  /^(\..*|[Bb]in|[Oo]bj|BIN|OBJ|node_modules|bower_components|dist|build|out|target|vendor|publish|artifacts|_build|_site|_framework|site-packages|Pods|DerivedData)$/;

/**
 * Lists the wanted files below `base` in a fixed order, relative to `root` and with forward slashes.
 * It honours `.gitignore` files, and enters no link to a folder.
 */
export async function listFiles(
  root: string,
  base: string,
  wants: (name: string) => boolean,
  problems: Problem[],
  onFolder?: (prefix: string) => void,
  onIgnored?: (prefix: string) => void,
): Promise<string[]> {
  const files: string[] = [];

  async function visit(prefix: string, inherited: readonly IgnoreFile[]): Promise<void> {
    onFolder?.(prefix);
    const entries = readFolder(root, prefix, problems);
    const hasRules = entries.some((entry) => entry.name === ".gitignore");
    const ignores = hasRules ? [...inherited, ...(await readIgnoreFile(root, prefix))] : inherited;
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) {
        if (skippedFolder.test(entry.name)) continue;
        if (isIgnored(`${path}/`, ignores)) onIgnored?.(`${path}/`);
        else await visit(`${path}/`, ignores);
      } else if (!entry.name.startsWith(".") && wants(entry.name) && !isIgnored(path, ignores)) {
        files.push(path);
      }
    }
  }

  let above: IgnoreFile[] = [];
  let prefix = "";
  for (const segment of base ? base.split("/") : []) {
    above.push(...(await readIgnoreFile(root, prefix)));
    prefix += `${spelledOnDisk(root, prefix, segment)}/`;
    // A folder that the settings name is read even where git ignores it.
    if (isIgnored(prefix, above)) above = [];
  }
  await visit(prefix, above);
  return files;
}

// Catalogs are named by their paths in the ledger, which must not depend on how a setting spells a folder.
function spelledOnDisk(root: string, prefix: string, name: string): string {
  const names = readFolder(root, prefix, []).map((entry) => entry.name);
  return names.includes(name) ? name : (names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}

function readFolder(root: string, prefix: string, problems: Problem[]): Dirent[] {
  try {
    return listFolder(join(root, prefix));
  } catch (error) {
    if (errorCode(error) !== "ENOENT") {
      const message = `This folder was skipped: ${describeFileError(error)}.`;
      problems.push({ severity: "warning", code: "unreadable", file: prefix || ".", message });
    }
    return [];
  }
}

async function readIgnoreFile(root: string, prefix: string): Promise<IgnoreFile[]> {
  const path = join(root, prefix, ".gitignore");
  try {
    const text = readTextFile(path)?.text;
    return text ? [{ prefix, rules: (await import("ignore")).default({ allowRelativePaths: true }).add(text) }] : [];
  } catch (error) {
    if (error instanceof FormatError) return [];
    throw error;
  }
}

function isIgnored(path: string, ignores: readonly IgnoreFile[]): boolean {
  let ignored = false;
  for (const { prefix, rules } of ignores) {
    const result = rules.test(path.slice(prefix.length));
    if (result.ignored || result.unignored) ignored = result.ignored;
  }
  return ignored;
}
