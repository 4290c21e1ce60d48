import type { Cursor, Node, Syntax } from "../syntax.ts";

const marker = /%L?(n|0?[1-9]\d?)/y;
// A file dialog reads the patterns in `Images (*.png *.jpg);;All files (*)`.
const filter = /\(\*[^()\n]{0,200}\)(?:;;)?/y;

/** The markers of `QString::arg`, and the number of a plural. Qt has no escape for a percent sign. */
export const qt: Syntax = {
  name: "qt",
  evidence: /%L?(?:n|[1-9])/,
  starts: "%(",
  reserved: "",
  hasSelectors: true,
  hasAccessKeys: true,
  read(cursor: Cursor): Node | undefined {
    const [raw, name] = cursor.take(marker) ?? [];
    // The number of a plural is found by its name, which is looked for between brackets.
    if (raw) return { kind: "value", raw, argument: name === "n" ? "{n}" : `%${Number(name)}` };
    const patterns = cursor.take(filter)?.[0];
    return patterns ? { kind: "value", raw: patterns } : undefined;
  },
};
