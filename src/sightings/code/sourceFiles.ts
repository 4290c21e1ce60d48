import { posix } from "node:path";
import picomatch from "picomatch";
import type { ScanSettings } from "../../../config/scanSettings.ts";

// Tests and stories make up keys, which must not reach the application's catalogs.
const notTheApplication =
  /(^|\/)(wwwroot\/libs?|__(tests|mocks|fixtures)__|[^/]+\.\w*Tests?)\/|\.(test|spec|stories|cy)\.[cm]?[jt]sx?$|_(test|spec)\.(go|py|rb|dart|exs?)$/;

// Entity Framework writes a copy of the whole model for each migration.
const databaseModel = /(^|\/)\d{14}_[^/]*\.Designer\.cs$|ModelSnapshot\.cs$/;

export function isApplication(file: string): boolean {
  return !notTheApplication.test(file) && !databaseModel.test(file);
}

/**
 * Whether the settings let a file be scanned. A glob that names a folder stands for all that is in it.
 * Tests and libraries are included only by a glob that says so: `src` leaves them out, and `src/*.test.ts` does not.
 */
export function selection({ include, exclude = [] }: ScanSettings): (file: string) => boolean {
  const isIncluded = matcher(include ?? ["**"]);
  const isAskedFor = matcher(
    (include ?? []).filter((glob) => /test|spec|stories|mocks|fixtures|\.cy|wwwroot/i.test(glob)),
  );
  const isExcluded = matcher(exclude);
  return (file) => (isApplication(file) ? isIncluded(file) : isAskedFor(file)) && !isExcluded(file);
}

function matcher(globs: readonly string[]): (file: string) => boolean {
  const plain = globs.map((glob) => posix.normalize(glob.replaceAll("\\", "/")).replace(/(?<=.)\/$/, ""));
  return picomatch(
    plain.flatMap((glob) => (glob === "." ? "**" : [glob, `${glob}/**`])),
    { dot: true, nocase: true },
  );
}
