import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** Loads an optional peer dependency. One that is not beside locsync, as after a global install, may be the project's. */
export async function importPeer<Module>(name: string, root: string): Promise<Module> {
  for (const from of [import.meta.url, join(root, "package.json")]) {
    const path = resolveFrom(from, name);
    if (path) return import(pathToFileURL(path).href);
  }
  const [packageName] = /^(@[^/]+\/)?[^/]+/.exec(name) ?? [name];
  throw new Error(`the package ${packageName} is not installed. Run "npm install --save-dev ${packageName}"`);
}

function resolveFrom(from: string, name: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
