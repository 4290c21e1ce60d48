// Every read that can change a plan goes through here, so that the index knows what a run's result depends on.
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { errorCode } from "./fileError.ts";
import { absent, type FileStamp, listingStamp, type Stamps, stampFile } from "./stamps.ts";

/** A recording that overlaps another one also gets that one's reads, which only makes it stricter. */
const recordings = new Set<Consulted>();

/** What some work has read from the disk, by absolute path, as it was when first read. */
export class Consulted {
  readonly files: Map<string, FileStamp> = new Map();
  readonly folders: Map<string, string> = new Map();
  /** False where the result also depends on something that has no stamp, or the disk changed during the work. */
  isRepeatable = true;

  async during<Result>(work: () => Promise<Result>): Promise<Result> {
    recordings.add(this);
    try {
      return await work();
    } finally {
      recordings.delete(this);
    }
  }

  duringSync<Result>(work: () => Result): Result {
    recordings.add(this);
    try {
      return work();
    } finally {
      recordings.delete(this);
    }
  }

  stamps(): Stamps {
    return { files: [...this.files], folders: [...this.folders] };
  }
}

/** The work under way uses a remembered result, so it depends on all that went into that. */
export function consultStamps({ files, folders }: Stamps): void {
  for (const recording of recordings) {
    for (const [path, stamp] of files) if (!recording.files.has(path)) recording.files.set(path, stamp);
  }
  for (const [path, stamp] of folders) noteListing(path, stamp);
}

/** The work under way writes, or asks something other than files: git, the environment, or a user's own code. */
export function markUnrepeatable(): void {
  for (const recording of recordings) recording.isRepeatable = false;
  recordings.clear();
}

/** Runs `read`, which may read this file or find it absent. The stamp is taken first, so a later save changes it. */
export function consultFile<Result>(path: string, read: () => Result): Result {
  // An older stamp serves too. If the file has changed since, the result only seems outdated sooner.
  let stamp: FileStamp | undefined;
  for (const { files } of recordings) {
    stamp = files.get(path) ?? stamp ?? stampFile(path);
    if (stamp) files.set(path, stamp);
    else markUnrepeatable();
  }
  try {
    return read();
  } catch (error) {
    // A busy or failing disk may answer otherwise next time.
    if (!isAbsence(error)) markUnrepeatable();
    throw error;
  } finally {
    // A file that came during the work and goes later, as on a switch of branch and back, would leave no trace.
    for (const { files } of recordings) if (files.get(path)?.[0] === absent && existsSync(path)) markUnrepeatable();
  }
}

export function pathExists(path: string): boolean {
  return consultFile(path, () => existsSync(path));
}

/** A folder's entries, sorted by name. Throws as `readdirSync` does. */
export function listFolder(path: string): Dirent[] {
  let entries: Dirent[] | undefined;
  try {
    entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries;
  } catch (error) {
    if (errorCode(error) !== "ENOENT") markUnrepeatable();
    throw error;
  } finally {
    if (recordings.size > 0) noteListing(path, listingStamp(entries));
  }
}

function noteListing(path: string, stamp: string): void {
  for (const { folders } of recordings) {
    if ((folders.get(path) ?? stamp) === stamp) folders.set(path, stamp);
    else markUnrepeatable();
  }
}

function isAbsence(error: unknown): boolean {
  return errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR";
}
