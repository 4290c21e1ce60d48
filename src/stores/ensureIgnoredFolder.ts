import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Makes a folder that ignores itself in git. One that already holds files may be the user's, and is left as it is. */
export function ensureIgnoredFolder(path: string): void {
  mkdirSync(path, { recursive: true });
  if (readdirSync(path).length === 0) writeFileSync(join(path, ".gitignore"), "*\n");
}
