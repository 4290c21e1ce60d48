import type { Placeholder } from "../segment.ts";
import { type Cursor, type Node, nest, type Place, type Syntax } from "../syntax.ts";

const variable = /\{([\p{L}_][\p{L}\p{N}_]*)\}/uy;
const opening = /\{(?=[^{}]+\})/y;
const code = /[^'"}]*/y;
const literalRest = { "'": /(?:\\[^}]|[^\\'}])*'/y, '"': /(?:\\[^}]|[^\\"}])*"/y };
const keywords = /^(?:true|false|null|is|as|not|and|or|new|switch|int|long|double|decimal|string|bool|object)$/;
const literal = { id: "literal", argument: "", type: "select", offset: 0 } as const;

/** Localizer.Net, where braces hold a C# script whose single quotes stand for double ones. */
export const localizerNet: Syntax = {
  name: "localizer-net",
  evidence: /(?<![{$#])\{(?=[^{}]*\})(?:[(!]*[A-Za-z_][\w.]*(?:\(| (?:[-+*/%<>?]|[=!<>]=|&&|\|\||\?\?) )|[^{}]*\? ?')/,
  hasSelectors: true,
  starts: "{}\\",
  reserved: "{}",
  read(cursor: Cursor): Node | undefined {
    if (cursor.parent) {
      const character = cursor.take(/\\(["\\])/y)?.[1];
      if (character) return character;
      const raw = cursor.take(/\\(?:u\w{4}|[^}])/y)?.[0];
      return raw ? { kind: "mark", raw } : undefined;
    }
    const name = cursor.take(variable);
    if (name) return { kind: "value", raw: name[0], argument: name[0] };
    const start = cursor.take(opening);
    return start && readScript(cursor, start);
  },
  // The runtime turns every apostrophe of a script into a quote, even an escaped one.
  escape: (words: string, { parent }: Place): string =>
    parent ? words.replaceAll("'", "’").replace(/["\\]/g, "\\$&") : words,
};

/** A literal holds words where it is a result of the script, and not what a call takes or a comparison tests. */
function readScript(cursor: Cursor, start: RegExpExecArray): Placeholder {
  const pieces = ["{"];
  const branches: Node[][] = [];
  const isCall: boolean[] = [];
  let plain = "";
  for (;;) {
    const before = cursor.take(code)?.[0] ?? "";
    for (const [bracket] of before.matchAll(/[\w\]]?\(|\[|[)\]]/g)) {
      if (/^[)\]]$/.test(bracket)) isCall.pop();
      else isCall.push(bracket !== "(");
    }
    plain += `${before} `;
    const quote = cursor.take(/['"}]/y)?.[0] ?? "}";
    pieces.push(`${pieces.pop()}${before}${quote}`);
    if (quote !== "'" && quote !== '"') break;
    const isCompared = cursor.take(new RegExp(`(?=[^${quote}]*${quote}\\s*(?:[=!]=|=>|\\.|or\\b))`, "y"));
    if (isCompared || isCall.includes(true) || !/(?:[?:+(]|^)\s*$/.test(before)) {
      pieces.push(
        `${pieces.pop()}${cursor.take(literalRest[quote])?.[0] ?? cursor.fail("a script has an unclosed quote")}`,
      );
      continue;
    }
    branches.push(cursor.branch(literal, "'\"}"));
    pieces.push(cursor.take(/['"]/y)?.[0] ?? cursor.fail("a script has an unclosed quote"));
  }
  const print = (texts: readonly string[]): string =>
    pieces.map((piece, index) => piece + (texts[index] ?? "")).join("");
  const names = plain.match(/(?<![\w.])[a-z_]\w*/g) ?? [];
  const uses = names.filter((name) => !keywords.test(name)).map((name) => `{${name}}`);
  const raw = start.input.slice(start.index, cursor.at);
  return nest(raw, { id: print([]), uses, parent: literal, branches, print });
}
