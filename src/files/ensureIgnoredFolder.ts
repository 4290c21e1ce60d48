import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Makes a folder that ignores itself in git. One that already holds files may be the user's, and is left as it is. */
export function ensureIgnoredFolder(path: string): void {
  mkdirSync(path, { recursive: true });
  const file = join(path, ".gitignore");
  const { length } = readdirSync(path);
  // A full disk may have left it empty.
  if (length === 0 || (length === 1 && statSync(file, { throwIfNoEntry: false })?.size === 0))
    writeFileSync(file, "*\n");
}
