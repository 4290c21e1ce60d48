import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import picomatch from "picomatch";

/** The absolute paths that a log's name stands for now. A name with no wildcard is itself, whether or not it exists. */
export function expandGlob(root: string, pattern: string): string[] {
  const path = resolve(root, pattern);
  const { isGlob, base, glob } = picomatch.scan(pattern.replaceAll("\\", "/"));
  if (!isGlob || exists(path)) return [path];
  const matches = picomatch(glob, { dot: true, nocase: true });
  const depth = glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
  const folder = resolve(root, base);
  return [...walk(folder, "", depth)].filter((name) => matches(name)).map((name) => join(folder, name));
}

function exists(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function* walk(folder: string, prefix: string, depth: number): Generator<string> {
  try {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      if (!entry.isDirectory()) yield prefix + entry.name;
      else if (depth > 1 && !/^(node_modules|\.git)$/.test(entry.name)) {
        yield* walk(folder, `${prefix}${entry.name}/`, depth - 1);
      }
    }
  } catch {
    // The application may not have made its folder of logs yet.
  }
}
