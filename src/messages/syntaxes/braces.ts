import type { Placeholder } from "../segment.ts";
import type { Cursor, Syntax } from "../syntax.ts";

const named =
  /(?:[$%](?=\{[\p{L}_]))?\{ *([\p{L}\p{N}_$@][\p{L}\p{N}_.[\]-]*) *(?:, *-?\d+ *)?(?:[:!][^{}\r\n]*|(?:\|[a-z]\w*)+)?\}/uy;
// `{}` of Python and Rust, and `{'@'}`, the escape of vue-i18n.
const anonymous = /\{(?::[^{}\s]*)?\}/y;
const quoted = /\{'[^'\r\n]{1,40}'\}/y;
// The markup of MessageFormat 2, which Paraglide has too: `{#link href=|/help|}`, `{/link}`, `{#icon/}`.
const markup = /\{([#/])([A-Za-z][\w:.-]{0,80})(?:\s[^{}]{0,2000}?)?(\/?)\}/y;
// Calls with words of their own: webL10n's `{[plural(n) one: file, other: files]}`, and slang's `${link(the terms)}`.
const macro = /\{\[ ?[a-z]+\([^{}]{1,500}\]\}|\$\{[A-Za-z]\w{0,80}\([^{}]{0,500}\)\}/y;

/** Reads `{name}`, `${name}` or `%{name}`. They name one argument, since the sign may be a currency or a percentage. */
export function readBraces(cursor: Cursor): Placeholder | undefined {
  const match = cursor.take(named);
  if (match) return { kind: "value", raw: match[0], argument: `{${match[1]}}` };
  const next = cursor.take(anonymous)?.[0];
  if (next) return { kind: "value", raw: next, argument: `{${cursor.nextPosition() - 1}}`, sequential: true };
  const [element, sign, tag, standsAlone] = cursor.take(markup) ?? [];
  if (element) return { kind: standsAlone ? "value" : sign === "#" ? "open" : "close", raw: element, tag };
  const whole = cursor.take(macro)?.[0];
  if (whole) return { kind: "literal", raw: whole };
  const raw = cursor.take(quoted)?.[0];
  return raw ? { kind: "mark", raw } : undefined;
}

/** Its runtimes agree on no escape, so a translation that adds a brace is refused. */
export const braces: Syntax = {
  name: "braces",
  evidence: /(?<!\{)\{ *[A-Za-z_][\w.-]* *\}/,
  starts: "{}$%",
  reserved: "{}",
  read: readBraces,
};
