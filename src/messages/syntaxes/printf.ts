import type { Placeholder } from "../segment.ts";
import type { Cursor, Node, Place, Syntax } from "../syntax.ts";

// The space flag is left out: `100% sure` is far more common than `% d`. So are `5%off` and `%name%`.
const specifier =
  /(?!(?<=\d)%[a-z]{2}|%[A-Za-z_]{3,}%)%(?:(\d{1,3})\$|\((\w+)\)|<(\w+)>)?([-+0#',]{0,5}(?:\d{1,4}|\*)?(?:\.(?:\d{1,4}|\*))?(?:hh|ll|[hlqLzj])?([diuxXofFeEgGsScpbrv@]|[tT][A-Za-z]))/y;
// Apple's `%#@seats@` embeds a plural, within which `%arg` is the number.
const substitution = /%(?:(\d{1,3})\$)?#@(\w+)@/y;
// Go numbers its arguments in brackets: `%[2]d`.
const goSpecifier = /%[-+#0]{0,3}\d{0,3}(?:\.\d{1,3})?\[(\d{1,3})\]([A-Za-z])/y;
// In a catalog of another syntax, only what cannot be a percentage beside a word.
const plainSpecifier =
  /(?:(?<!\d)|(?=%\d+\$))%(?:(\d{1,3})\$|\((\w+)\)|<(\w+)>)?((?:0\d)?(?:\.\d{1,2})?l{0,2}([sdiuf@]))(?![\p{sc=Latin}\d])/uy;
const wrappedName = /(?<!\d)%[A-Za-z_]\w+%/y;
// strftime's `%Y` and Qt's `%1`. Turkish writes five percent as `%5`, so they are kept but name no argument.
const directive = /(?<!\d)%(?:-?[A-Za-z]|\d)(?![\p{L}\d])/uy;

function readSpecifier(cursor: Cursor, pattern: RegExp, canNumber: boolean): Placeholder | undefined {
  const [numbered, number, verb = ""] = cursor.take(goSpecifier) ?? [];
  if (numbered) return { kind: "value", raw: numbered, argument: `%${number}$${typeOf(verb)}` };
  const match = cursor.take(pattern);
  if (!match) return undefined;
  const [raw, position, pythonName, rubyName, format = "", conversion = ""] = match;
  const name = pythonName ?? rubyName;
  if (name) return { kind: "value", raw, argument: `%(${name})` };
  const type = typeOf(conversion);
  if (position) return { kind: "value", raw, argument: `%${position}$${type}` };
  const next = cursor.nextPosition();
  const portable = canNumber && !format.includes("*") ? `%${next}$${format}` : undefined;
  return { kind: "value", raw, argument: `%${next}$${type}`, sequential: true, ...(portable && { portable }) };
}

function typeOf(conversion: string): string {
  return conversion.replace(/[iuxXo]/, "d").replace(/[FeEgG]/, "f");
}

/** Reads what begins with `%` and is plainly a placeholder, in a catalog of any syntax. */
export function readForeignPercent(cursor: Cursor): Placeholder | undefined {
  const name = cursor.take(wrappedName)?.[0];
  if (name) return { kind: "value", raw: name, argument: name };
  if (cursor.take(/%%/y)) return { kind: "mark", raw: "%%" };
  const placeholder = readSpecifier(cursor, plainSpecifier, false);
  const raw = placeholder ? undefined : cursor.take(directive)?.[0];
  return raw ? { kind: "literal", raw } : placeholder;
}

function readPercent(cursor: Cursor, canNumber: boolean): Node | undefined {
  if (cursor.take(/%%/y)) return "%";
  if (cursor.take(/%n(?!\w+%)/y)) return { kind: "mark", raw: "%n" };
  if (cursor.take(/%arg/y)) return { kind: "value", raw: "%arg", argument: "%1$d" };
  const [raw, position, name] = cursor.take(substitution) ?? [];
  if (raw === undefined) return readSpecifier(cursor, specifier, canNumber);
  const placeholder = { kind: "value", raw, argument: `%#@${name}@` } as const;
  return position
    ? placeholder
    : { ...placeholder, sequential: true, portable: `%${cursor.nextPosition()}$#@${name}@` };
}

/** C, Java, Objective-C, PHP and Ruby. */
export const printf: Syntax = {
  name: "printf",
  evidence: /(?<![\d%])%(?:\d+\$|\(\w+\))?(?:\.\d)?l{0,2}[sdif@](?![A-Za-z\d])/,
  starts: "%",
  reserved: "%",
  read: (cursor: Cursor) => readPercent(cursor, true),
  // A text without placeholders is shown without being formatted, and `%%` would stay doubled.
  escape: (words: string, place: Place): string => (place.formatted ? words.replaceAll("%", "%%") : words),
};

/** Python's `%` knows no `%2$d`, so placeholders without a name must stay in their order. */
export const python: Syntax = {
  ...printf,
  name: "python",
  evidence: /%\(\w+\)[-+#\d.]*[sdifr]/,
  read: (cursor: Cursor) => readPercent(cursor, false),
};

/** Go's `fmt` knows no `%2$d` either. */
export const go: Syntax = { ...python, name: "go", evidence: /%\[\d+\][a-z]/ };
