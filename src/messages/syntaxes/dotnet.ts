import type { Cursor, Node, Place, Syntax } from "../syntax.ts";

const item = /\{(\d{1,7}) *(?:, *-?\d+ *)?(?::[^{}]*)?\}/y;
// `{{name}}` shows `{name}`: an example for the reader, or the input of a second formatter.
const escaped = /\{\{ *[\w.:-]* *\}\}|\{\{|\}\}/y;
// string.Format throws on this, though it would pass for a placeholder elsewhere.
const padded = /(?=\{ +\d+ *\})/y;

/** Composite format, as `string.Format` reads it. */
export const dotnet: Syntax = {
  name: "dotnet",
  evidence: /(?<!\{)\{\d+[,:}]/,
  starts: "{}",
  reserved: "{}",
  isPositional: true,
  hasAccessKeys: true,
  read(cursor: Cursor): Node | undefined {
    const raw = cursor.take(escaped)?.[0];
    if (raw) return { kind: raw.length === 2 ? "mark" : "value", raw };
    const broken = cursor.take(padded) && cursor.take(/[^}]*\}/y)?.[0];
    if (broken) return { kind: "value", raw: broken, argument: broken };
    const match = cursor.take(item);
    return match && { kind: "value", raw: match[0], argument: `{${Number(match[1])}}` };
  },
  escape: (words: string, place: Place): string => (place.formatted ? words.replace(/[{}]/g, "$&$&") : words),
};
