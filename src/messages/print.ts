import type { Message } from "./parse.ts";
import { isWords, joinWords, type Part, rawOf } from "./segment.ts";
import type { Cursor } from "./syntax.ts";

/** Spells a text, or one branch of it. `reordered`: placeholders that are filled in order have changed places. */
export function print(
  parts: readonly Part[],
  { syntax, formatted }: Message,
  parent: Cursor["parent"],
  reordered: boolean,
): { text: string } | { fault: string } {
  const runs = joinWords(parts.map((part) => (!isWords(part) && part.kind === "literal" ? part.raw : part)));
  let text = "";
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index] as Part;
    if (isWords(run)) {
      text += syntax.escape?.(run, { formatted, parent, last: !parent && index === runs.length - 1 }) ?? run;
    } else if (run.countOf ? run.countOf !== parent?.id : run.sequential && reordered) {
      if (!run.portable) return { fault: `${run.raw} cannot be moved out of its selector, which has an offset` };
      text += run.portable;
    } else {
      const runsOn = run.followedBy?.test(rawOf(runs[index + 1] ?? "")) === false;
      text += (runsOn && run.portable) || run.raw;
    }
  }
  return { text };
}
