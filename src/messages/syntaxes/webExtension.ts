import type { Cursor, Node, Syntax } from "../syntax.ts";

const placeholder = /\$[\w@]{1,80}\$|\$[1-9]/y;

/** `chrome.i18n`: `$NAME$` in any letter case, `$1` to `$9`, and `$$` for a dollar sign. */
export const webExtension: Syntax = {
  name: "web-extension",
  evidence: /\$[A-Z_]+\$/,
  starts: "$",
  reserved: "$",
  read(cursor: Cursor): Node | undefined {
    if (cursor.take(/\$\$(?!\$)/y)) return "$";
    const raw = cursor.take(placeholder)?.[0];
    return raw ? { kind: "value", raw, argument: raw.toUpperCase() } : undefined;
  },
  escape: (words: string): string => words.replaceAll("$", "$$$$"),
};
