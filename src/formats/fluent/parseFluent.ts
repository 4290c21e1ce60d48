import { FluentParser, type Identifier, type Junk, type Pattern, Placeable, type SyntaxNode } from "@fluent/syntax";
import type { Key } from "../../catalog/key.ts";
import { FormatError } from "../format.ts";
import { guardParser, hiddenCause } from "../kit/guardParser.ts";

import { endOfLine, lineAt, linesOf } from "../kit/lines.ts";
import { rememberParses } from "../kit/rememberParses.ts";
import { gapStart } from "../kit/rows/spliceBlocks.ts";

/** A message or a term, from the comment above it to the end of its last line. */
export interface Message {
  readonly key: readonly [id: string];
  readonly start: number;
  readonly end: number;
  readonly comment: string | undefined;
  /** Its text is empty where the message has only attributes. */
  readonly value: Field;
  readonly attributes: readonly Field[];
}

/** A value or an attribute. */
export interface Field {
  readonly key: Key;
  /** The pattern as Fluent spells it, without the indentation that its place in the file gives it. */
  readonly text: string;
  /** Where its name starts. */
  readonly start: number;
  /** Behind the equals sign. */
  readonly open: number;
  readonly end: number;
  /** The pattern starts on a line of its own. */
  readonly isBlock: boolean;
  /** How far its further lines are indented, where it has any. */
  readonly indent: number | undefined;
}

export interface FluentFile {
  readonly text: string;
  readonly messages: readonly Message[];
}

const spanOf = ({ span }: SyntaxNode): { start: number; end: number } => span ?? { start: 0, end: 0 };
// Fluent rejects it, but it is how people mark a text that they have yet to translate.
const emptyMessage = /^([A-Za-z][\w-]*) *=(?=\s*$)/;

/** Texts are cut from the file by their spans. So the parser need not tidy them, which is quadratic in a run of blanks. */
class SpanParser extends FluentParser {
  override dedent(elements: Parameters<FluentParser["dedent"]>[0]): Pattern["elements"] {
    return elements.filter((element) => element instanceof Placeable);
  }
}

export const parseFluent: (text: string) => FluentFile = rememberParses((text) => ({
  text,
  messages: messagesOf(text),
}));

export function messagesOf(text: string): Message[] {
  const { body } = guardParser(text, () => new SpanParser().parse(text));
  return body.flatMap((entry): Message | [] => {
    if (entry.type === "Junk") return readJunk(text, entry);
    if (entry.type !== "Message" && entry.type !== "Term") return [];
    const id = (entry.type === "Term" ? "-" : "") + entry.id.name;
    const value = readField(text, [id], entry.id, entry.value);
    const attributes = entry.attributes.map((each) => readField(text, [id, each.id.name], each.id, each.value));
    const end = endOfLine(text, (attributes.at(-1) ?? value).end);
    return { key: [id], start: spanOf(entry).start, end, comment: entry.comment?.content, value, attributes };
  });
}

function readJunk(text: string, junk: Junk): Message {
  const { start } = spanOf(junk);
  const [head, id] = emptyMessage.exec(junk.content) ?? [];
  if (head === undefined || id === undefined) {
    const [cause = junk] = junk.annotations;
    const at = Math.min(spanOf(cause).start, gapStart(text, spanOf(junk).end));
    const line = lineAt(text, at);
    throw new FormatError(
      `It is not valid Fluent: ${String(cause.message).replace(/\.$/, "")}.${hiddenCause(text, line)}`,
      line,
    );
  }
  const [open, end] = [start + head.length, endOfLine(text, start)];
  const value = { key: [id], text: "", start, open, end, isBlock: false, indent: undefined };
  return { key: [id], start, end, comment: undefined, value, attributes: [] };
}

function readField(text: string, key: Key, name: Identifier, pattern: Pattern | null): Field {
  const start = spanOf(name).start - (key.length > 1 || String(key[0]).startsWith("-") ? 1 : 0);
  const open = text.indexOf("=", start) + 1;
  if (!pattern) return { key, text: "", start, open, end: open, isBlock: false, indent: undefined };
  const span = spanOf(pattern);
  let { end } = span;
  while (/[ \r\n]/.test(text.charAt(end - 1))) end--;
  const raw = text.slice(span.start, end);
  const isBlock = text.slice(open, span.start).includes("\n");
  if (!isBlock && !raw.includes("\n")) return { key, text: raw, start, open, end, isBlock, indent: undefined };

  // Fluent takes off what the pattern's own lines have in common. Those inside a selector count only where it has none.
  const placeables = pattern.elements.filter(({ type }) => type === "Placeable").map(spanOf);
  const lines = [...linesOf(raw)].map((line) => ({ ...line, depth: line.text.search(/[^ ]/) }));
  const indented = lines.slice(isBlock ? 0 : 1).filter(({ depth }) => depth !== -1);
  const own = indented.filter((line) => {
    const at = span.start + line.start;
    return !placeables.some((each) => each.start < at && at < each.end);
  });
  const indent = (own.length > 0 ? own : indented).reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const dedented = lines.map((line) => (line.depth === -1 ? "" : line.text.slice(Math.min(indent, line.depth))));
  return { key, text: dedented.join("\n"), start, open, end, isBlock, indent };
}

export function fieldsOf({ value, attributes }: Message): Field[] {
  return value.text === "" && attributes.length > 0 ? [...attributes] : [value, ...attributes];
}
