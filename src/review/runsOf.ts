import { parse } from "../messages/parse.ts";
import { isWords } from "../messages/segment.ts";
import { isSelector, type Node, type Syntax } from "../messages/syntax.ts";
import type { Runs } from "./protocol.ts";

/** Cuts a text where the message parser finds placeholders, tags and selectors. Joined, the runs are the text. */
export function runsOf(text: string, syntax: Syntax): Runs {
  const message = parse(text, syntax);
  if ("fault" in message) return [text];
  const runs: string[] = [];
  let taken = 0;
  // The parser keeps no offsets, and undoes escapes. So this never runs ahead of it, and catches up at each placeholder.
  let at = 0;
  const mark = (first: string, last?: string): void => {
    const start = text.indexOf(first, at);
    const lastAt = last === undefined ? start : text.indexOf(last, start + 1);
    if (start < 0 || lastAt < 0) return;
    at = lastAt + (last ?? first).length;
    runs.push(text.slice(taken, start), text.slice(start, at));
    taken = at;
  };
  const visit = (nodes: readonly Node[]): void => {
    for (const node of nodes) {
      if (isSelector(node)) {
        for (const [index, branch] of [...node.branches.values()].entries()) {
          mark(index === 0 ? "{" : "}", "{");
          visit(branch);
        }
        mark("}", "}");
      } else if (isWords(node)) {
        if (text.startsWith(node, at)) at += node.length;
      } else if (node.kind !== "literal" || node.inner?.length) {
        mark(node.raw);
      } else if (text.includes(node.raw, at)) {
        at = text.indexOf(node.raw, at) + node.raw.length;
      }
    }
  };
  visit(message.nodes);
  return [...runs, text.slice(taken)];
}
