import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import type { Key } from "../../catalog/key.ts";
import { FormatError } from "../format.ts";
import { guardParser, hiddenCause } from "../kit/guardParser.ts";
import { nestingLimit, tooDeep } from "../kit/guards.ts";
import { blanksBefore, endOfLine, isLineBreak, leadStart, lineAt } from "../kit/lines.ts";
import { collectionOf } from "../kit/literals/collectionOf.ts";
import type { Literal } from "../kit/literals/literal.ts";
import { rememberParses } from "../kit/rememberParses.ts";

/** A key and its value, from the start of its first line to the end of its last. */
export interface Pair {
  /** With the path of its table. */
  readonly key: Key;
  readonly table: Table;
  readonly start: number;
  readonly end: number;
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly value: Literal;
  readonly comment: string | undefined;
}

/** The first table of a file is its top level, which has no header and an empty key. */
export interface Table {
  readonly key: Key;
  readonly start: number;
  /** The end of the header's line. */
  readonly headEnd: number;
  readonly pairs: Pair[];
}

export interface TomlFile {
  readonly text: string;
  readonly tables: readonly [top: Table, ...Table[]];
  readonly pairs: readonly Pair[];
}

export const parseToml: (text: string) => TomlFile = rememberParses((text) => {
  const { body, comments } = guardParser(text, () => parseProgram(text));
  const commentsByEnd = new Map(comments.map((comment) => [comment.range[1], comment]));
  /** The comments on the lines directly above the offset. */
  const commentsAbove = (offset: number): string[] => {
    const lines: string[] = [];
    for (
      let above = commentsByEnd.get(leadStart(text, offset));
      above;
      above = commentsByEnd.get(leadStart(text, above.range[0]))
    ) {
      const start = blanksBefore(text, above.range[0]);
      if (start > 0 && !isLineBreak(text[start - 1])) break;
      lines.push(above.value.trim());
    }
    return lines.reverse();
  };
  const add = (table: Table, { key, value, range }: AST.TOMLKeyValue, heading: readonly string[]): void => {
    if (table.key.length + key.keys.length > nestingLimit) throw new FormatError(tooDeep, lineAt(text, range[0]));
    const end = endOfLine(text, range[1]);
    const comment = [...heading, ...commentsAbove(range[0]), commentsByEnd.get(end)?.value.trim()]
      .filter(Boolean)
      .join("\n");
    table.pairs.push({
      key: [...table.key, ...key.keys.map(nameOf)],
      table,
      start: blanksBefore(text, range[0]),
      end,
      keyStart: range[0],
      keyEnd: key.range[1],
      value: readValue(text, value, 1),
      comment: comment || undefined,
    });
  };
  const tables: [Table, ...Table[]] = [{ key: [], start: 0, headEnd: 0, pairs: [] }];
  for (const node of body[0].body) {
    if (node.type === "TOMLKeyValue") add(tables[0], node, []);
    else {
      const table = {
        key: node.resolvedKey,
        start: blanksBefore(text, node.range[0]),
        headEnd: endOfLine(text, node.key.range[1]),
        pairs: [],
      };
      tables.push(table);
      // Above a table of one text or plural, a comment is about that.
      const heading = node.body.length <= 3 ? commentsAbove(node.range[0]) : [];
      for (const pair of node.body) add(table, pair, heading);
    }
  }
  return { text, tables, pairs: tables.flatMap(({ pairs }) => pairs) };
});

function parseProgram(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { message, lineNumber } = error;
    throw new FormatError(
      `It is not valid TOML: ${message.replace(/\.$/, "")}.${hiddenCause(text, lineNumber)}`,
      lineNumber,
    );
  }
}

const nameOf = (key: AST.TOMLBare | AST.TOMLQuoted): string => (key.type === "TOMLBare" ? key.name : key.value);

function readValue(text: string, node: AST.TOMLContentNode, depth: number): Literal {
  const [start, end] = node.range;
  if (depth > nestingLimit) throw new FormatError(tooDeep, lineAt(text, start));
  if (node.type === "TOMLValue") {
    if (node.kind !== "string") return { kind: "constant", start, end };
    const hasLineEnds = node.multiline && text.slice(start, end).includes("\r");
    return { kind: "string", start, end, text: hasLineEnds ? node.value.replaceAll("\r\n", "\n") : node.value };
  }
  const members =
    node.type === "TOMLArray"
      ? node.elements.map((element, segment) => {
          return {
            segment,
            start: element.range[0],
            keyEnd: element.range[0],
            value: readValue(text, element, depth + 1),
          };
        })
      : node.body.map(({ key, value, range }) => {
          const member = { start: range[0], keyEnd: key.range[1] };
          // A dotted key within braces is too rare to write to.
          if (key.keys[0] && key.keys.length === 1)
            return { ...member, segment: nameOf(key.keys[0]), value: readValue(text, value, depth + 1) };
          return {
            ...member,
            segment: undefined,
            value: { kind: "computed", start: range[0], end: range[1] } as const,
          };
        });
  return collectionOf(text, { kind: node.type === "TOMLArray" ? "array" : "object", start, end }, start + 1, members);
}
