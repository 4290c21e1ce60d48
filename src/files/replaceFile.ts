import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "./fileError.ts";

// Windows refuses to rename onto a file that an editor, an indexer or a virus scanner has open, usually briefly.
const renameDelays: readonly number[] = [10, 20, 50, 100, 200, 400, 800];

/**
 * Replaces a file in one step, so that a reader or a crash meets the old bytes or the new. A link stays a link.
 * Returns false, having written nothing, where the file no longer holds `expected` (`undefined`: is no longer absent).
 * The caller holds the project's lock.
 */
export async function replaceFile(
  root: string,
  path: string,
  bytes: Uint8Array,
  expected: Uint8Array | undefined,
): Promise<boolean> {
  const target = resolveInside(root, path);
  const old = statSync(target, { throwIfNoEntry: false });
  if (old && (old.mode & 0o222) === 0) throw new Error("it is read-only");
  mkdirSync(dirname(target), { recursive: true });

  // One fixed name, so that the next write clears what a killed run left.
  const temporary = join(dirname(target), `.${basename(target)}.locsync`);
  rmSync(temporary, { force: true });
  try {
    const handle = await open(temporary, "wx");
    try {
      await handle.writeFile(bytes);
      // Not every file system has modes and owners, and only root may give a file away, as it must in a container.
      if (old) await Promise.allSettled([handle.chmod(old.mode), handle.chown(old.uid, old.gid)]);
      await handle.datasync();
    } finally {
      await handle.close();
    }
    return await renameIfUnchanged(temporary, target, expected);
  } finally {
    rmSync(temporary, { force: true });
  }
}

async function renameIfUnchanged(from: string, to: string, expected: Uint8Array | undefined): Promise<boolean> {
  for (let attempt = 0; ; attempt++) {
    try {
      const isUnchanged = existsSync(to) ? expected !== undefined && readFileSync(to).equals(expected) : !expected;
      if (isUnchanged) renameSync(from, to);
      return isUnchanged;
    } catch (error) {
      const delay = renameDelays[attempt];
      if (delay === undefined || !["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
      await sleep(delay);
    }
  }
}

/** The real path of a file that may not exist yet. Throws where links lead out of the project's folder. */
export function resolveInside(root: string, path: string): string {
  const real = realPath(join(root, path));
  const way = relative(realpathSync.native(root), real);
  if (way.split(sep)[0] === ".." || isAbsolute(way)) throw new Error("it leads out of the project's folder");
  return real;
}

function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  if (lstatSync(path, { throwIfNoEntry: false })) throw new Error("it is a link to nothing");
  return join(realPath(dirname(path)), basename(path));
}
