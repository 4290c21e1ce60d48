import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stateFolder } from "../files/projectLock.ts";

// How the Vite plug-in finds a daemon that is already running, and asks one that has no intake to open one.
// The folder exists while a daemon holds its lock.
const addressFile = join(stateFolder, "intake.json");
const requestFile = join(stateFolder, "intake.wanted");

export const daemonLock = "watch.lock";

export function publishAddress(root: string, origin: string): void {
  const address = { pid: process.pid, port: Number(new URL(origin).port) };
  unlessFailing(() => rmSync(join(root, requestFile), { force: true }));
  unlessFailing(() => writeFileSync(join(root, addressFile), `${JSON.stringify(address)}\n`));
}

export function withdrawAddress(root: string): void {
  unlessFailing(() => rmSync(join(root, addressFile), { force: true }));
}

/** It may be that of a daemon which was killed. */
export function readAddress(root: string): { readonly pid: unknown; readonly origin: string } | undefined {
  return unlessFailing(() => {
    const { pid, port } = JSON.parse(readFileSync(join(root, addressFile), "utf8"));
    return Number.isInteger(port) ? { pid, origin: `http://127.0.0.1:${port}` } : undefined;
  });
}

export function requestIntake(root: string): void {
  unlessFailing(() => writeFileSync(join(root, requestFile), ""));
}

export function isIntakeRequested(root: string): boolean {
  return existsSync(join(root, requestFile));
}

/** The cache folder may be deleted at any time, and the daemon works without these files. */
function unlessFailing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
