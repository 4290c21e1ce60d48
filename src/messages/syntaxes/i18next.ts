import type { Placeholder } from "../segment.ts";
import type { Cursor, Syntax } from "../syntax.ts";

const interpolation = /\{\{\{[^{}]+\}\}\}|\{\{[^{}]+\}\}/y;
const nesting = /\$t\((?:[^()]|\([^()]*\)){1,1000}\)/y;

/** Reads `{{x}}`, `{{- x}}` or `{{x, format}}`. */
export function readInterpolation(cursor: Cursor): Placeholder | undefined {
  const raw = cursor.take(interpolation)?.[0];
  return raw ? { kind: "value", raw, argument: `{{${firstItem(raw.replace(/^\{+-?|\}/g, ""))}}}` } : undefined;
}

/** Reads `$t(key)` or `$t(key, {"count": {{n}} })`. */
export function readNesting(cursor: Cursor): Placeholder | undefined {
  const raw = cursor.take(nesting)?.[0];
  return raw ? { kind: "value", raw, reference: `$t(${firstItem(raw.slice(3, -1))})` } : undefined;
}

const firstItem = (list: string): string => (list.split(",", 1)[0] ?? "").trim();

/** A single brace is an ordinary character here, and there is no escape for a double one. */
export const i18next: Syntax = {
  name: "i18next",
  // The brace of an ICU branch, as in `other {{k}}`, is no evidence.
  evidence: /(?<!(?:\b(?:zero|one|two|few|many|other)|=\d) ?)\{\{[^{}]+\}\}|\$t\(/,
  starts: "{$",
  reserved: "",
  opening: "{{",
  read(cursor: Cursor): Placeholder | undefined {
    const placeholder = readInterpolation(cursor) ?? readNesting(cursor);
    // An unclosed `{{` is shown as it is, or runs on to the end of the next placeholder.
    const raw = placeholder ? undefined : cursor.take(/\{\{/y)?.[0];
    return raw ? { kind: "mark", raw, argument: raw } : placeholder;
  },
};
