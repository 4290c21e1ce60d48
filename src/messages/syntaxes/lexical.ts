import type { Cursor, Node, Syntax } from "../syntax.ts";

const item = /\{(?:[A-Za-z]+:)?(\d{1,7})(?:,-?\d+)?(?::(?:\\.|[^\\{}])*)?\}/y;

/** Lexical.Localization's composite format, where `{cardinal:0}` marks the number that picks a plural form. */
export const lexical: Syntax = {
  name: "lexical",
  evidence: /\{(?:cardinal|ordinal):\d/,
  hasSelectors: true,
  starts: "{}\\",
  reserved: "{}",
  read(cursor: Cursor): Node | undefined {
    const raw = cursor.take(/\\[\\{}]/y)?.[0];
    if (raw) return { kind: "mark", raw };
    const match = cursor.take(item);
    return match && { kind: "value", raw: match[0], argument: `{${Number(match[1])}}` };
  },
};
