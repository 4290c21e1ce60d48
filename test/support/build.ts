import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";

/** Builds the package for this run alone, so that the command under test is never stale or half rebuilt. */
export default function setup() {
  const builds = resolve("node_modules/.cache");
  mkdirSync(builds, { recursive: true });
  const folder = mkdtempSync(join(builds, "locsync-"));
  execFileSync(process.execPath, ["scripts/build.js", folder], { stdio: "inherit" });
  for (const name of ["bin", "package.json"]) cpSync(name, join(folder, name), { recursive: true });
  process.env.LOCSYNC_BUILD = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
