import { posix } from "node:path";
import type { ProjectFiles } from "../format.ts";

export const isKeyFile = (path: string | undefined): boolean => /\.lockeys$/i.test(path ?? "");

export function keyFilesIn(folder: string, files: ProjectFiles): string[] {
  return files
    .list(folder)
    .filter(isKeyFile)
    .map((name) => posix.join(folder, name));
}
