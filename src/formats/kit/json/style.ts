import { unicodeEscape } from "../../../wording/unicodeEscape.ts";
import { indentAt, lineEnd } from "../lines.ts";
import { type Container, isContainer } from "./node.ts";
import type { JsonFile } from "./parseJson.ts";

/** Items between brackets, with commas between them: JSON's containers, and the literals of programming languages. */
export interface CommaList {
  /** Behind the opening bracket and any comment that ends its line. */
  readonly headEnd: number;
  readonly members: readonly ListItem[];
}

export interface ListItem {
  readonly start: number;
  readonly value: { readonly end: number };
  /** The offset of the comma that follows. It lies beyond `end` where commas start their lines. */
  readonly comma: number | undefined;
  /** Behind the value, and the comma and comments that share its line. */
  readonly end: number;
}

export interface Style {
  readonly eol: string;
  /** One level of indentation. `undefined` in a file that is all on one line. */
  readonly indent: string | undefined;
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly gap: string;
  readonly trailingComma: boolean;
  /** How characters beyond ASCII are spelled: as they are, as `\u00e9`, or as `\u00E9`. */
  readonly escapes: "none" | "lower" | "upper";
}

/** Each trait is the file's own where the file shows it, and else the model's. */
export function styleOf(file: JsonFile, model: JsonFile | undefined): Style {
  const { text, root } = file.root?.members.length ? file : (model ?? file);
  const colon = (root && colonOf(text, root)) ?? (model?.root && colonOf(model.text, model.root)) ?? ": ";
  return {
    eol: (file.root && lineEnd(file.text)) ?? lineEnd(model?.text ?? "") ?? lineEnd(file.text) ?? "\n",
    indent: root?.members.length ? memberIndent(text, root) : "  ",
    colon,
    gap: colon.endsWith(" ") ? " " : "",
    trailingComma: root?.members.at(-1)?.comma !== undefined,
    escapes: escapesOf(file.text) ?? escapesOf(model?.text ?? "") ?? "none",
  };
}

/** `undefined` where no member starts a line. */
export function memberIndent(text: string, { members }: CommaList): string | undefined {
  for (const member of members) {
    const indent = indentAt(text, member.start) ?? (isCommaLate(member) ? indentAt(text, member.comma) : undefined);
    if (indent !== undefined) return indent;
  }
  return undefined;
}

export function isCommaLate(member: ListItem): member is ListItem & { comma: number } {
  return member.comma !== undefined && member.comma >= member.end;
}

function colonOf(text: string, container: Container): string | undefined {
  for (const { keyEnd, value } of container.members) {
    // Several spaces line values up, which a new entry cannot know how to follow.
    const colon = text.slice(keyEnd, value.start).replace(/[ \t]+/g, " ");
    const found = /^ ?: ?$/.test(colon) ? colon : isContainer(value) ? colonOf(text, value) : undefined;
    if (found) return found;
  }
  return undefined;
}

function escapesOf(text: string): Style["escapes"] | undefined {
  if (/[\x80-\uFFFF]/.test(text)) return "none";
  let style: Style["escapes"] | undefined;
  for (const [, hex] of text.matchAll(/\\(?:u(\w{4})|.)/g)) {
    // People escape invisible characters in any file.
    if (!hex || /[\p{ASCII}\p{Z}\p{Cf}]/u.test(String.fromCharCode(Number.parseInt(hex, 16)))) continue;
    if (/[A-F]/.test(hex)) return "upper";
    if (/[a-f]/.test(hex)) return "lower";
    style = "lower";
  }
  return style;
}

export function quote(text: string, { escapes }: Style): string {
  // Many JavaScript tools take U+2028 and U+2029 for line ends.
  const escaped = escapes === "none" ? /[\u2028\u2029]/g : /[\x80-\uFFFF]/g;
  const json = JSON.stringify(text);
  return escaped.test(text)
    ? json.replace(escaped, (character) => unicodeEscape(character, escapes === "upper"))
    : json;
}
