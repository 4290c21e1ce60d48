import { isPseudoCulture } from "../catalog/culture.ts";
import { foreignScript } from "../catalog/foreignScript.ts";
import type { Problem } from "../catalog/problem.ts";
import type { CulturePlan } from "./plan.ts";

const sampleSize = 20;

/** Before a file gains texts, checks that people wrote it in the script of the culture that its name gives. */
export function checkScript({ culture, entries }: CulturePlan, file: string): Problem | undefined {
  const sample: string[] = [];
  let isDue = false;
  for (const entry of entries.values()) {
    isDue ||= entry.isDue;
    const text = entry.record?.author === "human" ? entry.current?.text : undefined;
    if (text && sample.length < sampleSize && text !== entry.source.text) sample.push(text);
  }
  const found = isDue && !isPseudoCulture(culture) ? foreignScript(sample, culture) : undefined;
  if (!found) return undefined;
  const language = new Intl.DisplayNames("en", { type: "language" }).of(culture);
  const advice = `If the name means another culture, say which in "cultureAliases": {"${culture}": "…"}.`;
  const cause = `Its texts are not in the script of ${language} (${culture})`;
  return found === "latin"
    ? { severity: "warning", code: "script", file, culture, message: `${cause}. ${advice}` }
    : { severity: "error", code: "script", file, culture, message: `${cause}, so it is not filled. ${advice}` };
}
