import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ensureIgnoredFolder } from "./ensureIgnoredFolder.ts";
import { errorCode } from "./fileError.ts";
import { resolveInside } from "./replaceFile.ts";

export const stateFolder = ".locsync";

const beatMs = 2_000;
const staleMs = 30_000;
// A lock is empty between its creation and its first write, and stays so if its run is killed just then.
const emptyMs = 1_000;
const pollMs = 50;

/** The locks that this process holds. A restarted container gives its process the id that the dead one had. */
const held = new Set<string>();

export interface Lock {
  release(): void;
}

export interface Holder {
  readonly pid: number | undefined;
}

/** Waits until no other run writes to the project. `undefined` where the signal ended the wait. */
export async function lockProject(
  root: string,
  onWait: (holder: Holder) => void,
  signal?: AbortSignal,
): Promise<Lock | undefined> {
  for (let tries = 0; !signal?.aborted; tries++) {
    const result = tryLock(root, "write.lock");
    if ("release" in result) return result;
    if (tries === 0) onWait(result);
    await sleep(pollMs);
  }
  return undefined;
}

/**
 * Takes a lock, or says who has it. The lock of a dead process clears at once. One from another machine or container,
 * whose processes cannot be seen from here, clears when its heartbeat stops.
 */
export function tryLock(root: string, name: string): Lock | Holder {
  const folder = resolveInside(root, stateFolder);
  ensureIgnoredFolder(folder);
  const path = join(folder, name);
  if (create(path)) return hold(path);
  const holder = liveHolder(path);
  if (holder) return holder;

  // Two runs may find the same stale lock. Without this second one, the slower would remove the quicker's new lock.
  const guard = `${path}.clearing`;
  if (create(guard)) {
    if (!liveHolder(path)) rmSync(path, { force: true });
    const isTaken = create(path);
    rmSync(guard, { force: true });
    if (isTaken) return hold(path);
  } else if (!liveHolder(guard)) {
    rmSync(guard, { force: true });
    return tryLock(root, name);
  }
  return { pid: undefined };
}

function create(path: string): boolean {
  try {
    writeFileSync(path, signature(), { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
}

function hold(path: string): Lock {
  const beat = setInterval(() => attempt(() => utimesSync(path, new Date(), new Date())), beatMs).unref();
  held.add(path);
  return {
    release() {
      held.delete(path);
      clearInterval(beat);
      attempt(() => readFileSync(path, "utf8") === signature() && rmSync(path));
    },
  };
}

function liveHolder(path: string): Holder | undefined {
  const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const [, pid, host] = /^(\d+) (.*)$/.exec(attempt(() => readFileSync(path, "utf8")) ?? "") ?? [];
  if (pid === undefined) return age < emptyMs ? { pid } : undefined;
  const isAlive = host !== hostname() || (Number(pid) === process.pid ? held.has(path) : isRunning(Number(pid)));
  return age < staleMs && isAlive ? { pid: Number(pid) } : undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

function signature(): string {
  return `${process.pid} ${hostname()}`;
}

/** The folder may be deleted at any time, and the lock with it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
