import type { Placeholder } from "../segment.ts";
import { type Cursor, type Node, nest, type Syntax } from "../syntax.ts";

const conditional = /\$\( *(\w+) *:/y;
const test = /\s*(?:[=!<>]=|[<>])[^()$:]*\(\$/y;
const inConditional = { id: "conditional", argument: "", type: "select", offset: 0 } as const;

/** The texts of the Battle Cats Save File Editor. */
export const bcsfe: Syntax = {
  name: "bcsfe",
  evidence: /<@\w+>/,
  hasSelectors: true,
  starts: "{}<>$|\\",
  reserved: "{}",
  read(cursor: Cursor): Node | undefined {
    const take = (pattern: RegExp, make: (raw: string) => Omit<Placeholder, "raw">): Placeholder | undefined => {
      const raw = cursor.take(pattern)?.[0];
      return raw === undefined ? undefined : { ...make(raw), raw };
    };
    const character = cursor.take(/\\(?!<\w+\\>)([<>|])/y)?.[1];
    if (character) return { kind: "literal", raw: character };
    return (
      take(/\{\{[^{}]+\}\}/y, (reference) => ({ kind: "value", reference, inner: [] })) ??
      take(/\{\w+\}/y, (argument) => ({ kind: "value", argument })) ??
      // Any closing tag ends the latest colour.
      take(/<\/[^<>]*>/y, () => ({ kind: "close", tag: "colour" })) ??
      take(/<[@#]?\w+>/y, () => ({ kind: "open", tag: "colour" })) ??
      take(/\\<\w+\\>/y, () => ({ kind: "value" })) ??
      take(/\\\/|[<>]/y, () => ({ kind: "mark" })) ??
      take(/\|/y, () => ({ kind: "mark", tag: "|" })) ??
      readConditional(cursor)
    );
  },
  escape: (words: string): string => words.replace(/[<>|]/g, "\\$&"),
};

/** `$(hours: !=1($hours)$, hour)/$` */
function readConditional(cursor: Cursor): Placeholder | undefined {
  const start = cursor.take(conditional);
  if (!start) return undefined;
  const pieces = [start[0]];
  const branches: Node[][] = [];
  for (;;) {
    pieces.push(`${pieces.pop()}${cursor.take(test)?.[0] ?? ""}`);
    // The runtime cuts a conditional at every colon.
    const branch = cursor.branch(inConditional, "):");
    while (cursor.take(/\)(?!\$,|\/\$)/y)) branch.push(")", ...cursor.branch(inConditional, "):"));
    branches.push(branch);
    const end =
      cursor.take(/\)(?:\$,|\/\$)/y) ?? cursor.fail(`$(${start[1]}: …) is not closed, or has a colon in its words`);
    pieces.push(end[0]);
    if (end[0] === ")$,") continue;
    const print = (texts: readonly string[]): string => pieces.map((piece, at) => piece + (texts[at] ?? "")).join("");
    const raw = start.input.slice(start.index, end.index + end[0].length);
    return nest(raw, { id: print([]), uses: [`{${start[1]}}`], parent: inConditional, branches, print });
  }
}
