import { FormatError } from "../../format.ts";
import { nestingLimit, refuseConflicts, tooDeep } from "../guards.ts";
import { partLimit, tooMany } from "../limits.ts";
import { isBlank, lineAt } from "../lines.ts";
import type { XmlElement } from "./element.ts";
import { codePointOf, forbidden, whyUnwritable } from "./escape.ts";

const space = "[ \\t\\r\\n]";
// Beyond Latin-1 this is more generous than XML's own table of name characters.
const letter = "A-Za-z_:\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\uFFFD";
const namePattern = `[${letter}][${letter}\\d.\\xB7-]*`;
const name = new RegExp(namePattern, "y");
const attribute = new RegExp(`${space}+(${namePattern})${space}*=${space}*(?:"([^"<]*)"|'([^'<]*)')`, "y");
const instruction = new RegExp(`<\\?(${namePattern})(?=${space}|\\?>)`, "y");
const declaration = /^<\?xml\s+version\s*=\s*(["'])1\.\d+\1(\s+(encoding|standalone)\s*=\s*(["'])[\w.:-]+\4)*\s*\?>/;
const doctype = /<!DOCTYPE\s(?:[^>["']|"[^"]*"|'[^']*')*[>[]/y;
const reference = /&(?:lt|gt|amp|quot|apos|(#\d+|#x[\da-fA-F]+));/y;
const cutShort = "It may be half saved.";
const declarationInDtd = /\s*(?:<!--[\s\S]*?-->|<!ENTITY\s+([\w.-]+)\s(?:[^>"']|"[^"]*"|'[^']*')*>)/y;

/**
 * Checks that the text is well-formed, and gives its root element. Namespace prefixes are part of a name.
 * With `entities`, a DTD may declare some: their names are added to the set, and they are never expanded.
 */
export function parseXml(text: string, entities?: Set<string>): XmlElement {
  refuseConflicts(text);
  return new Scanner(text, entities).document();
}

class Scanner {
  readonly text: string;
  readonly open: XmlElement[] = [];
  root: XmlElement | undefined;
  at = 0;
  elements = 0;
  // Both are rare, so one search ahead serves many elements.
  nextAmpersand = -1;
  nextCdataEnd = -1;

  readonly entities: Set<string> | undefined;

  constructor(text: string, entities: Set<string> | undefined) {
    this.entities = entities;
    this.text = text;
  }

  document(): XmlElement {
    const { text } = this;
    const illegal = text.search(forbidden);
    if (illegal !== -1) this.fail(`${whyUnwritable(text.charAt(illegal))} Remove it.`, illegal);
    for (this.characters(); this.at < text.length; this.characters()) {
      const kind = text[this.at + 1];
      if (kind === "/") this.endTag();
      else if (kind === "!") this.commentOrSection();
      else if (kind === "?") this.instruction();
      else this.startTag();
    }
    const unclosed = this.open.at(-1);
    if (unclosed) this.fail(`The file ends before ${this.describe(unclosed)} is closed. ${cutShort}`, text.length - 1);
    return this.root ?? this.fail(`The file has no root element. ${cutShort}`, text.length - 1);
  }

  characters(): void {
    const { text, at } = this;
    const end = this.find("<", at);
    if (this.open.length === 0 && !isBlank(text.slice(at, end))) {
      this.fail("There is text outside the root element.", at + text.slice(at, end).search(/\S/));
    }
    this.references(at, end);
    if (this.nextCdataEnd < at) this.nextCdataEnd = this.find("]]>", at);
    if (this.nextCdataEnd < end) this.fail('"]]>" ends no CDATA section. Write "]]&gt;".', this.nextCdataEnd);
    this.at = end;
  }

  references(start: number, end: number): void {
    if (this.nextAmpersand < start) this.nextAmpersand = this.find("&", start);
    for (; this.nextAmpersand < end; this.nextAmpersand = this.find("&", this.nextAmpersand + 1)) {
      const at = this.nextAmpersand;
      const match = this.match(reference, at);
      if (!match) {
        const entity = /^&[\w#.-]+;/.exec(this.text.slice(at, at + 40));
        if (entity && this.entities?.has(entity[0].slice(1, -1))) continue;
        this.fail(
          entity ? `${entity[0]} is not an XML entity. Write the character itself.` : 'Write "&" as "&amp;".',
          at,
        );
      }
      // A reference to a control character passes, because .NET both writes and reads them.
      const code = match[1] ? codePointOf(match[1]) : 0x20;
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) this.fail(`${match[0]} is not a character.`, at);
    }
  }

  startTag(): void {
    const { text, at: start, open } = this;
    if (++this.elements > partLimit) this.fail(tooMany("elements"), start);
    name.lastIndex = start + 1;
    if (!name.test(text)) this.failInTag('"<" starts no tag. Write it as "&lt;".', start);
    let at = name.lastIndex;
    const tag = text.slice(start + 1, at);
    const attributes: string[] = [];
    while (text[at] !== ">") {
      const match = this.match(attribute, at);
      if (!match) break;
      this.addAttribute(attributes, match, at);
      at = attribute.lastIndex;
    }
    at = this.skipSpace(at);
    const isEmpty = text[at] === "/";
    if (isEmpty) at++;
    if (text[at] !== ">") this.failInTag(`The tag <${tag}> is malformed. Check its quotes and its closing ">".`, at);
    this.references(start, at);
    const end = at + 1;
    const element: XmlElement = { name: tag, attributes, children: [], start, contentStart: end, contentEnd: end, end };
    const parent = open.at(-1);
    if (parent) parent.children.push(element);
    else if (this.root) this.fail(`<${tag}> stands after the end of the root element.`, start);
    else this.root = element;
    if (!isEmpty && open.push(element) > nestingLimit) this.fail(tooDeep, start);
    this.at = end;
  }

  addAttribute(attributes: string[], match: RegExpExecArray, at: number): void {
    const key = match[1] ?? "";
    for (let index = 0; index < attributes.length; index += 2) {
      if (attributes[index] === key) this.fail(`The attribute ${key} is given twice.`, at);
    }
    // The search for a repeat is quadratic.
    if (attributes.push(key, match[2] ?? match[3] ?? "") > 2000) this.fail("A tag has over 1,000 attributes.", at);
  }

  endTag(): void {
    const { text, at } = this;
    const element = this.open.pop() ?? this.fail("An end tag has no start tag.", at);
    const close = this.skipSpace(at + 2 + element.name.length);
    if (text[close] !== ">" || !text.startsWith(element.name, at + 2)) {
      this.failInTag(`</${this.match(name, at + 2)?.[0] ?? ""}> does not close ${this.describe(element)}.`, at);
    }
    element.contentEnd = at;
    element.end = this.at = close + 1;
  }

  commentOrSection(): void {
    const { text, at } = this;
    if (text.startsWith("<!--", at)) {
      this.skipPast("--", at + 4, "a comment");
      if (text[this.at++] !== ">") this.failInTag('A comment cannot hold "--".', this.at - 1);
    } else if (text.startsWith("<![CDATA[", at) && this.open.length > 0) {
      this.skipPast("]]>", at + 9, "a CDATA section");
    } else if (!this.root && this.match(doctype, at)) {
      this.at = doctype.lastIndex;
      if (text[this.at - 1] === ">" || this.entityDeclarations()) return;
      this.fail("The file has a DTD, whose entities are never expanded. Remove it, and write the texts out.", at);
    } else {
      this.failInTag('"<!" starts no comment here. Write "<" as "&lt;".', at);
    }
  }

  /** True where the DTD holds nothing else, and they are allowed. */
  entityDeclarations(): boolean {
    for (let match = this.match(declarationInDtd, this.at); match; match = this.match(declarationInDtd, this.at)) {
      if (match[1]) this.entities?.add(match[1]);
      this.at = declarationInDtd.lastIndex;
    }
    const close = this.match(/\s*\]\s*>/y, this.at);
    this.at += close?.[0].length ?? 0;
    return close !== null && this.entities !== undefined;
  }

  instruction(): void {
    const { text, at } = this;
    const target = this.match(instruction, at)?.[1] ?? this.failInTag('"<?" starts no instruction.', at);
    if (target.toLowerCase() === "xml") {
      if (at > 0) this.fail("The XML declaration must be the very first thing in the file.", at);
      if (!declaration.test(text)) this.failInTag("The XML declaration is malformed.", at);
    }
    this.skipPast("?>", at + 2, "an instruction");
  }

  skipPast(end: string, from: number, what: string): void {
    const at = this.text.indexOf(end, from);
    if (at === -1) this.fail(`The file ends inside ${what}. ${cutShort}`, from);
    this.at = at + end.length;
  }

  skipSpace(from: number): number {
    let at = from;
    while (this.text.charCodeAt(at) <= 0x20) at++;
    return at;
  }

  find(part: string, from: number): number {
    const at = this.text.indexOf(part, from);
    return at === -1 ? this.text.length : at;
  }

  match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  describe(element: XmlElement): string {
    return `<${element.name}> of line ${lineAt(this.text, element.start)}`;
  }

  failInTag(message: string, at: number): never {
    this.fail(this.text.includes(">", at) ? message : `The file ends inside a tag. ${cutShort}`, at);
  }

  fail(message: string, at: number): never {
    throw new FormatError(message, lineAt(this.text, at));
  }
}
