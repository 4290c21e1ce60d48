import { parse } from "../messages/parse.ts";
import { type Cursor, isSelector, type Selector, type Syntax } from "../messages/syntax.ts";

/** `[start, end)` in a text. */
export type Span = readonly [start: number, end: number];

/**
 * Parses a text, and gives the span of each selector, and of each branch's list of nodes. The parser keeps no offsets,
 * so this watches the cursor while the syntax reads.
 */
export function parseWithSpans(
  text: string,
  syntax: Syntax,
): { message: ReturnType<typeof parse>; spans: ReadonlyMap<unknown, Span> } {
  const spans = new Map<unknown, Span>();
  function noting<Result>(cursor: Cursor, read: () => Result): Result {
    const start = cursor.at;
    const result = read();
    if (typeof result === "object") spans.set(result, [start, cursor.at]);
    return result;
  }
  function watched(cursor: Cursor): Cursor {
    const branch: Cursor["branch"] = (...args) => noting(cursor, () => cursor.branch(...args));
    return new Proxy(cursor, {
      get(_, name: keyof Cursor) {
        const member = name === "branch" ? branch : cursor[name];
        return typeof member === "function" ? member.bind(cursor) : member;
      },
    });
  }
  const message = parse(text, {
    ...syntax,
    read: (cursor) => noting(cursor, () => syntax.read(watched(cursor))),
    readWhole(cursor) {
      const nodes = syntax.readWhole?.(watched(cursor));
      const [selector] = nodes ?? [];
      if (selector && isSelector(selector)) noteWholeText(selector, text, spans);
      return nodes;
    },
  });
  return { message, spans };
}

/** A selector such as `one | many` trims its branches, so they are not the lists that were read. They are as many. */
function noteWholeText(selector: Selector, text: string, spans: Map<unknown, Span>): void {
  const read = [...spans].filter(([nodes]) => Array.isArray(nodes)).map(([, span]) => span);
  if (read.length !== selector.branches.size) return;
  for (const [index, branch] of [...selector.branches.values()].entries()) {
    const [start, end] = read[index] as Span;
    spans.set(branch, [start, start + text.slice(start, end).trimEnd().length]);
  }
  spans.set(selector, [0, text.length]);
}
