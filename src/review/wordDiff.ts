import type { WordDiff } from "./protocol.ts";

// The table of common words has one cell for each pair.
const mostCells = 1_000_000;

/** What changed between two texts, word by word. The culture says where words end, in a script without spaces too. */
export function wordDiff(before: string, after: string, culture: string): WordDiff {
  const segmenter = new Intl.Segmenter([culture, "en"], { granularity: "word" });
  const [old, now] = [before, after].map((text) => Array.from(segmenter.segment(text), (each) => each.segment)) as [
    string[],
    string[],
  ];
  const common = commonLengths(old, now);
  const diff: WordDiff[number][] = [];
  let [removed, added, same] = ["", "", ""];
  const flush = (): void => {
    if (removed.endsWith(" ") && added.endsWith(" "))
      [removed, added, same] = [removed.slice(0, -1), added.slice(0, -1), ` ${same}`];
    if (removed) diff.push({ kind: "removed", text: removed });
    if (added) diff.push({ kind: "added", text: added });
    if (same) diff.push({ kind: "same", text: same });
    removed = added = same = "";
  };
  for (let [i, j] = [0, 0]; i < old.length || j < now.length; ) {
    if (old[i] === now[j]) {
      same += old[i++];
      j++;
      continue;
    }
    // A space between two changed words is part of the change, or a new phrase would be cut into crumbs.
    if (same === " " && removed && added) [removed, added, same] = [`${removed} `, `${added} `, ""];
    if (same) flush();
    if (j === now.length || (i < old.length && common(i + 1, j) >= common(i, j + 1))) removed += old[i++];
    else added += now[j++];
  }
  flush();
  return diff;
}

/** Gives a function for how many words the two lists have in common, in order, from these places on. */
function commonLengths(a: readonly string[], b: readonly string[]): (i: number, j: number) => number {
  if (a.length * b.length > mostCells) return () => 0;
  const table = new Uint16Array((a.length + 1) * (b.length + 1));
  const at = (i: number, j: number): number => table[i * (b.length + 1) + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      table[i * (b.length + 1) + j] = a[i] === b[j] ? at(i + 1, j + 1) + 1 : Math.max(at(i + 1, j), at(i, j + 1));
    }
  }
  return at;
}
