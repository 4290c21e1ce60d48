import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const parent = mkdtempSync(join(tmpdir(), "locsync-bench-"));
process.on("exit", () => rmSync(parent, { recursive: true, force: true }));

/** An object is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`);
  }
}

/** A new folder with these files, removed when the benchmark ends. */
export function newFolder(files = {}) {
  const folder = mkdtempSync(join(parent, "project-"));
  writeFiles(folder, files);
  return folder;
}
