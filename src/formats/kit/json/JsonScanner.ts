import { FormatError } from "../../format.ts";
import { partLimit, tooMany } from "../limits.ts";
import { isLineBreak, lineAt } from "../lines.ts";
import type { Scalar } from "./node.ts";

export interface Comment {
  readonly start: number;
  readonly end: number;
}

const none: readonly Comment[] = [];
/** What a string may hold without an escape. */
const ordinary = /[ !#-[\]-\uffff]*/y;
const literal = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;

/** The tokens of JSON with comments. */
export class JsonScanner {
  readonly text: string;
  at = 0;
  /** How many the parser has read. */
  values = 0;
  #comments = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Moves to the next token, and gives the comments on the way. */
  skip(): readonly Comment[] {
    const { text } = this;
    let comments: Comment[] | undefined;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) {
        this.at++;
      } else if (code === 0x2f && (text[this.at + 1] === "/" || text[this.at + 1] === "*")) {
        comments ??= [];
        comments.push(this.comment());
        if (++this.#comments > partLimit) this.fail(tooMany("comments"), this.at);
      } else {
        return comments ?? none;
      }
    }
  }

  comment(): Comment {
    const { text, at: start } = this;
    if (text[start + 1] === "/") {
      while (this.at < text.length && !isLineBreak(text[this.at])) this.at++;
    } else {
      const close = text.indexOf("*/", start + 2);
      if (close === -1) this.fail("The file ends inside a comment. It may be half saved.", start);
      this.at = close + 2;
    }
    return { start, end: this.at };
  }

  string(): string {
    const { text, at: start } = this;
    let at = start + 1;
    let isPlain = true;
    for (;;) {
      ordinary.lastIndex = at;
      if (!ordinary.test(text)) this.failInString(text.length);
      at = ordinary.lastIndex;
      if (text[at] === '"') break;
      if (text[at] !== "\\") this.failInString(at);
      isPlain = false;
      at += 2;
    }
    this.at = at + 1;
    if (isPlain) return text.slice(start + 1, at);
    try {
      return JSON.parse(text.slice(start, this.at));
    } catch {
      return this.fail('A string has an escape that JSON does not know. Write a backslash as "\\\\".', start);
    }
  }

  scalar(): Scalar {
    const start = this.at;
    if (this.text[start] === '"') return { kind: "string", start, text: this.string(), end: this.at };
    literal.lastIndex = start;
    const text = literal.exec(this.text)?.[0] ?? this.expected("a value");
    this.at += text.length;
    return { kind: text === "null" ? "null" : /\d/.test(text) ? "number" : "boolean", start, text, end: this.at };
  }

  expected(what: string): never {
    const found = this.text.codePointAt(this.at);
    if (found === undefined) this.fail(`The file ends where ${what} is due. It may be half saved.`, this.at - 1);
    const character = String.fromCodePoint(found);
    const code = `U+${found.toString(16).toUpperCase().padStart(4, "0")}`;
    this.fail(`Expected ${what}, but found ${/[\p{Z}\p{C}]/u.test(character) ? code : character}`, this.at);
  }

  failInString(at: number): never {
    if (at >= this.text.length) this.fail("The file ends inside a string. It may be half saved.", at);
    if (isLineBreak(this.text[at])) this.fail("A string is not closed on its line. Write a line break as \\n.", at);
    this.fail(`A string holds a control character. Write it as ${JSON.stringify(this.text[at])}.`, at);
  }

  fail(message: string, at: number): never {
    throw new FormatError(message, lineAt(this.text, at));
  }
}
