import { hash } from "node:crypto";
import { type BigIntStats, type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { errorCode } from "./fileError.ts";

/**
 * Tells whether a file has changed. `stats` has the change time, which no program can set back. But clocks tick, and a
 * second save within one tick leaves the times as they were. So a file that was new when stamped also has the hash of
 * its `content`. Git calls such entries racy.
 */
export type FileStamp = readonly [stats: string, content?: string];

/** The stamps of all that some work read, by absolute path. */
export interface Stamps {
  readonly files: readonly (readonly [path: string, stamp: FileStamp])[];
  readonly folders: readonly (readonly [path: string, stamp: string])[];
}

/** Longer than the coarsest tick in use, which is FAT's 2 s, plus the drift that `isClockInStep` allows. */
const settleMs = 3_000;
const mostDriftMs = 1_000;
const mostHashedBytes = 400 * 1024 * 1024;
export const absent = "absent";

/** `undefined` where the file cannot be vouched for. */
export function stampFile(path: string): FileStamp | undefined {
  try {
    const now = Date.now();
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!stats) return [absent];
    if (stats.isDirectory()) return ["folder"];
    if (!stats.isFile()) return undefined;
    const { ino, size, mtimeNs, ctimeNs } = stats;
    const summary = `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
    if (isSettled(stats, now)) return [summary];
    return size > mostHashedBytes ? undefined : [summary, contentHash(path)];
  } catch (error) {
    return errorCode(error) === "ENOTDIR" ? ["below a file"] : undefined;
  }
}

/** The stamps as they are now, if nothing has changed. It is the same object unless a file has settled since. */
export function confirmStamps(stamps: Stamps): Stamps | undefined {
  if (!stamps.folders.every(([path, stamp]) => confirmFolder(path, stamp))) return undefined;
  const files: [string, FileStamp][] = [];
  let hasSettled = false;
  for (const [path, stamp] of stamps.files) {
    const now = confirmFile(path, stamp);
    if (!now) return undefined;
    hasSettled ||= now.length < stamp.length;
    files.push([path, now]);
  }
  return hasSettled ? { files, folders: stamps.folders } : stamps;
}

/** The file's stamp now, if the file is as it was. It has lost its hash if the file has settled since. */
function confirmFile(path: string, [stats, content]: FileStamp): FileStamp | undefined {
  const now = stampFile(path);
  if (now?.[0] !== stats) return undefined;
  try {
    return content === undefined || content === (now[1] ?? contentHash(path)) ? now : undefined;
  } catch {
    return undefined;
  }
}

/** A file system that keeps no change time reports the creation time or the modification time in its place. */
function isSettled({ ctimeMs, ctimeNs, mtimeNs }: BigIntStats, now: number): boolean {
  return ctimeNs >= mtimeNs && now - Number(ctimeMs) > settleMs;
}

function contentHash(path: string): string {
  return hash("sha256", readFileSync(path), "base64url");
}

/** Whether a file that was just written has this machine's time. On a network drive it may not, and then ages mislead. */
export function isClockInStep(path: string): boolean {
  return Math.abs(Date.now() - statSync(path).mtimeMs) <= mostDriftMs;
}

/** Folders are compared by their entries, since not every file system moves a folder's times when those change. */
export function listingStamp(entries: readonly Dirent[] | undefined): string {
  if (!entries) return absent;
  const names = entries
    // The first index makes this folder, and must not be outdated by that.
    .filter(({ name }) => name !== ".locsync")
    .map((entry) => `${entry.name}/${entry.isDirectory() ? "d" : entry.isFile() ? "f" : "l"}`);
  return hash("sha256", names.sort().join("/"), "base64url");
}

function confirmFolder(path: string, stamp: string): boolean {
  try {
    return listingStamp(readdirSync(path, { withFileTypes: true })) === stamp;
  } catch (error) {
    return errorCode(error) === "ENOENT" && stamp === absent;
  }
}
