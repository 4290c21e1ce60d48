import { isWords } from "../messages/segment.ts";
import { isSelector, type Node, type Syntax } from "../messages/syntax.ts";
import { parseWithSpans, type Span } from "./parseWithSpans.ts";
import type { Runs } from "./protocol.ts";

/** Cuts a text where the message parser finds placeholders, tags and selectors. Joined, the runs are the text. */
export function runsOf(text: string, syntax: Syntax): Runs {
  const { message, spans } = parseWithSpans(text, syntax);
  if ("fault" in message) return [text];
  const runs: string[] = [];
  let taken = 0;
  // The parser undoes escapes in words. So this never runs ahead of it, and catches up at each placeholder.
  let at = 0;
  const mark = (start: number, end: number): void => {
    if (start < taken || end <= start) return;
    runs.push(text.slice(taken, start), text.slice(start, end));
    taken = at = end;
  };
  const visit = (nodes: readonly Node[]): void => {
    for (const node of nodes) {
      if (isSelector(node)) {
        let [from, end] = spans.get(node) ?? [at, at];
        for (const branch of node.branches.values()) {
          const [first, last] = spans.get(branch) ?? [from, from];
          mark(from, first);
          visit(branch);
          from = last;
        }
        mark(from, end);
      } else if (isWords(node)) {
        if (text.startsWith(node, at)) at += node.length;
      } else {
        const start = text.indexOf(node.raw, at);
        if (node.kind !== "literal" || node.inner?.length) mark(start, start + node.raw.length);
        else if (start >= 0) at = start + node.raw.length;
      }
    }
  };
  visit(message.nodes);
  return [...runs, text.slice(taken)];
}

/** The runs of a part of their text. */
export function runsWithin(runs: Runs, [start, end]: Span): Runs {
  const within = [""];
  let at = 0;
  for (const [index, run] of runs.entries()) {
    const part = run.slice(Math.max(0, start - at), Math.max(0, end - at));
    at += run.length;
    if (index % 2 === 0) within[within.length - 1] += part;
    else if (part !== "") within.push(part, "");
  }
  return within;
}
