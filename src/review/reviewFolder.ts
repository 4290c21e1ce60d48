import { ensureIgnoredFolder } from "../files/ensureIgnoredFolder.ts";
import { stateFolder } from "../files/projectLock.ts";
import { resolveInside } from "../files/replaceFile.ts";

export const reviewFolderName = `${stateFolder}/review`;

/** Makes the folder for what outlasts a run of the page's server, and gives its path. It may be deleted at any time. */
export function reviewFolder(root: string): string {
  const folder = resolveInside(root, reviewFolderName);
  ensureIgnoredFolder(resolveInside(root, stateFolder));
  ensureIgnoredFolder(folder);
  return folder;
}
