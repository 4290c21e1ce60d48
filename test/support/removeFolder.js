import { rmSync } from "node:fs";

/** SQLite's driver holds a closed file until its statements are collected, and Windows deletes no open file. */
export function removeFolder(folder) {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    if (process.platform !== "win32" || !["EBUSY", "EPERM"].includes(error.code)) throw error;
  }
}
