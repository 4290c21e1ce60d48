import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Real culture files from public projects. They are not part of this repository. */
export const corpus = process.env.LOCSYNC_CORPUS ?? fileURLToPath(new URL("../../../shared/corpus", import.meta.url));

/** True where the thing is present. Otherwise it says that tests are skipped, or fails where every tool is required. */
export function needs(name: string, present: boolean) {
  if (present) return true;
  if (process.env.LOCSYNC_REQUIRE_TOOLS) throw new Error(`${name} is required for these tests, and is not installed`);
  process.stderr.write(`Skipping the tests that need ${name}: it is not installed.\n`);
  return false;
}

/** True where the command starts, and prints something that matches. */
export function prints(command: string, args: string[], pattern: RegExp) {
  const result = spawnSync(command, args, { encoding: "utf8" });
  return !result.error && pattern.test(result.stdout + result.stderr);
}

/** Nothing can install the corpus, so its tests are skipped without it even where every tool is required. */
export function hasCorpus() {
  if (existsSync(corpus)) return true;
  process.stderr.write("Skipping the tests that need the corpus: LOCSYNC_CORPUS names no folder of real files.\n");
  return false;
}

export const hasDotnet = () => needs("the .NET SDK", prints("dotnet", ["--list-sdks"], /^\d+\./m));
export const hasApertium = () => needs("Apertium with eng-spa", prints("apertium", ["-l"], /eng-spa/));
