import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { removeFolder } from "./removeFolder.js";

/** A folder with these files, removed when the test ends. An object is written as JSON. */
export function scratch(files: Record<string, string | Uint8Array | object> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "locsync-")));
  onTestFinished(() => removeFolder(root));
  const folder = {
    root,
    path: (name: string) => join(root, name),
    read: (name: string) => readFileSync(join(root, name), "utf8"),
    json: (name: string) => JSON.parse(folder.read(name)),
    write(name: string, content: string | Uint8Array | object) {
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
    },
    /** Every file's bytes, as Latin-1 text, by its path with forward slashes. What idle runs write is left out. */
    snapshot() {
      const all = readdirSync(root, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll("\\", "/"));
      const paths = all.filter((path) => !/\/index-v1\/|^\.locsync\/\.gitignore$/.test(path));
      return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "latin1")]));
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
