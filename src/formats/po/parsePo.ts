import type { Key } from "../../catalog/key.ts";
import { FormatError } from "../format.ts";
import { refuseConflicts } from "../kit/guards.ts";
import { type Line, linesOf } from "../kit/lines.ts";

/** A keyword and its strings, which may go on over several lines. */
interface Field {
  readonly start: number;
  end: number;
  text: string;
}

export interface PoMessage {
  /** The `msgid`, behind its `msgctxt` where it has one. */
  readonly key: Key;
  /** Its comments are a part of it. */
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly comments: readonly Line[];
  /** Where `msgctxt` or `msgid` starts. */
  readonly bodyStart: number;
  readonly id: Field;
  readonly plural: Field | undefined;
  /** `msgstr`, or `msgstr[0]` and those after it. */
  readonly translations: readonly Field[];
}

export interface Po {
  readonly text: string;
  readonly header: PoMessage | undefined;
  readonly messages: readonly PoMessage[];
  /** Those that are commented out with `#~`. */
  readonly obsolete: readonly PoMessage[];
}

const statement =
  /^(#~)?\s*(msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*\d+\s*\])?)?\s*((?:"[^"\\]*(?:\\.[^"\\]*)*"\s*)+)(?:#.*)?$/s;
const letters: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", a: "\x07", b: "\b", f: "\f", v: "\v" };

export function parsePo(text: string): Po {
  refuseConflicts(text);
  const messages: PoMessage[] = [];
  const obsolete: PoMessage[] = [];
  let comments: Line[] = [];
  let open:
    | { first: Line; isObsolete: boolean; comments: Line[]; fields: Map<string, Field>; last: Field; line: number }
    | undefined;

  const close = (): void => {
    if (!open) return;
    const { first, fields, isObsolete, line } = open;
    const [context, id, plural] = ["msgctxt", "msgid", "msgid_plural"].map((name) => fields.get(name));
    const names = [...fields.keys()].filter((name) => name.startsWith("msgstr"));
    const isWhole = names.length > 0 && names.every((name, index) => name === (plural ? `msgstr[${index}]` : "msgstr"));
    if (id && isWhole) {
      const key = context ? [context.text, id.text] : [id.text];
      const translations = names.map((name) => fields.get(name) as Field);
      const start = (open.comments[0] ?? first).start;
      (isObsolete ? obsolete : messages).push({
        key,
        start,
        end: open.last.end,
        line,
        comments: open.comments,
        bodyStart: first.start,
        id,
        plural,
        translations,
      });
    } else if (!isObsolete) {
      throw new FormatError(
        `The message needs a msgid and ${plural ? "msgstr[0], msgstr[1] and so on" : "a msgstr"}. The file may be half saved.`,
        line,
      );
    }
    open = undefined;
  };

  for (const line of linesOf(text)) {
    const content = line.text.trim();
    const [, mark, spelled, strings] = statement.exec(content) ?? [];
    if (strings === undefined) {
      if (content.startsWith("#")) comments.push(line);
      else if (content === "") comments = [];
      else
        throw new FormatError(
          'Expected a keyword and a text in double quotes. Write a quote within a text as \\".',
          line.number,
        );
      continue;
    }
    const keyword = spelled?.replace(/\s/g, "");
    if (keyword === undefined) {
      if (!open && !mark) throw new FormatError("The text follows no msgid or msgstr.", line.number);
      if (open && open.isObsolete === Boolean(mark))
        Object.assign(open.last, { end: line.end, text: open.last.text + unquote(strings) });
      continue;
    }
    if (
      keyword === "msgctxt" ||
      (keyword === "msgid" && open?.fields.has("msgid")) ||
      open?.isObsolete !== Boolean(mark)
    )
      close();
    const field = { start: line.start, end: line.end, text: unquote(strings) };
    open ??= { first: line, isObsolete: Boolean(mark), comments, fields: new Map(), last: field, line: line.number };
    if (open.fields.has(keyword) && !mark) throw new FormatError(`The message has ${keyword} twice.`, line.number);
    open.fields.set(keyword, field);
    open.last = field;
    comments = [];
  }
  close();
  const header = messages.find(({ key }) => key.length === 1 && key[0] === "");
  return { text, header, messages: messages.filter((message) => message !== header), obsolete };
}

export function unquote(strings: string): string {
  if (!/\\|".*".*"/s.test(strings)) return strings.trimEnd().slice(1, -1);
  return strings.replace(/"([^"\\]*(?:\\.[^"\\]*)*)"\s*/gs, (_, raw: string) =>
    raw.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/gs, (_, octal, hex, character) =>
      character
        ? (letters[character] ?? character)
        : String.fromCharCode(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex, 16)),
    ),
  );
}

export function headerField({ header }: Po, name: string): string | undefined {
  return new RegExp(`^${name}:[ \\t]*(.*)`, "im").exec(header?.translations[0]?.text ?? "")?.[1]?.trim() || undefined;
}

/** The words of the comments that start with the mark: `#,` for flags, `#.` for the programmer's notes. */
export function commentsOf({ comments }: PoMessage, mark: string): string[] {
  return comments.filter(({ text }) => text.startsWith(mark)).map(({ text }) => text.slice(mark.length).trim());
}

export function flagsOf(message: PoMessage): string[] {
  return commentsOf(message, "#,").flatMap((flags) => flags.split(/\s*,\s*/));
}
