import { CultureNames, unknownCulture } from "../../../config/CultureNames.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Settings } from "../../../config/settings.ts";
import type { Coverage } from "../status.ts";
import type { Observation } from "./finding.ts";

/** The `minCoverage` setting, by tag. `*` is given to each of the project's cultures that is not named. */
export function minimumsOf(settings: Settings, cultures: readonly string[]): Map<string, number> {
  const { "*": rest, ...named } = settings.check?.minCoverage ?? {};
  const names = new CultureNames(settings);
  const minimums = new Map(rest === undefined ? [] : cultures.map((culture) => [culture, rest]));
  for (const [name, percent] of Object.entries(named)) {
    const culture = names.named(name);
    if (!culture) throw new SettingsError(`"check.minCoverage": ${unknownCulture(name)}`);
    minimums.set(culture, percent);
  }
  return minimums;
}

export function* coverageFindings(
  minimums: ReadonlyMap<string, number>,
  cultures: readonly Coverage[],
): Generator<Observation> {
  for (const [culture, minimum] of minimums) {
    const own = cultures.find((each) => each.culture === culture);
    // Not `percent`, which is rounded down and would fail 99.7 against 99.5.
    const exact = !own ? 0 : own.total === 0 ? 100 : (100 * (own.total - own.missing - own.invalid)) / own.total;
    if (exact >= minimum) continue;
    yield {
      code: "LOC011",
      culture,
      message: `Coverage is ${Math.floor(exact * 10) / 10}%, and the minimum is ${minimum}%.`,
      fix: own ? 'Run "locsync fill".' : 'No catalog has this culture. List it in "targetCultures".',
    };
  }
}
