import type { Entry } from "../catalog/entry.ts";
import { keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import type { Standing } from "./entry.ts";
import type { CatalogPlan } from "./plan.ts";

/** The entries that only a person can put right. `moved` are orphans that have followed their key since the plan. */
export function* findings({ catalog, cultures }: CatalogPlan, moved?: ReadonlySet<Entry>): Generator<Problem> {
  for (const { culture, entries, orphans, textless } of cultures) {
    const file = catalog.locate(culture);
    const finding = (code: string, { key, line }: Entry, message: string): Problem => ({
      severity: code === "no-text" ? "error" : "warning",
      code,
      file,
      line,
      culture,
      key: keyName(key),
      message,
    });
    const needsPerson = ({ state, isDue }: Standing): boolean =>
      !isDue && (state === "invalid" || state === "outdated");
    for (const { current, fault } of entries.where(needsPerson)) {
      if (!current) continue;
      if (fault) yield finding("invalid", current, fault);
      else yield finding("outdated", current, whyOutdated(current));
    }
    for (const entry of orphans) {
      if (!moved?.has(entry)) yield finding("orphan", entry, "It is no longer in the source.");
    }
    for (const entry of textless) {
      const advice = `Add it to ${catalog.locate(catalog.sourceCulture)}, or set "sourceCulture" if that is not the source.`;
      yield finding("no-text", entry, `It looks like an identifier and has no source text. ${advice}`);
    }
  }
}

export function whyOutdated({ outdated }: Entry): string {
  return outdated ? "Its file marks it as needing review." : "The source changed after this was written.";
}
