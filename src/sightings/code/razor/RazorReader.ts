import { LocalizedTags, type Tag, type Written } from "./LocalizedTags.ts";
import { skipBrackets, skipToken } from "./skipCode.ts";

/** A Razor file as C#: the statements of a method, each on the line where the file has it. */
export interface RazorCode {
  readonly body: string;
  readonly directives: readonly Directive[];
}

export interface Directive {
  readonly name: string;
  readonly value: string;
}

/** Members interrupt the method that the body is put in. */
export const methodStart = "void __render() {";

const word = /[\p{L}_][\p{L}\p{N}_]*/uy;
const directive =
  /(using(?![ \t]*\(| +var )|inject|namespace|inherits|model|page|layout|implements|attribute|typeparam|rendermode|preservewhitespace|addTagHelper|removeTagHelper|tagHelperPrefix)[ \t]+([^\r\n]*?)(?=@\*|\r?\n|$)/y;
const statement = /(?:if|for|foreach|while|switch|lock|using|await +(?:foreach|using))\s*(?=\()|(?:try|do)\s*(?=\{)/y;
const sequel = /(?:\s|@\*[\s\S]*?\*@)*(?:else\s+if\s*(?=\()|catch\s*(?=[({])|(?:else|finally)\s*(?=\{))/y;
const voidElement = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Follows Razor's transitions between markup and C#. The C# itself is left to a parser. */
export class RazorReader {
  readonly #text: string;
  readonly #isComponent: boolean;
  readonly #output: string[] = [];
  readonly #directives: Directive[] = [];
  readonly #tags = new LocalizedTags(this.#output);
  #at = 0;

  constructor(text: string, isComponent: boolean) {
    this.#text = text;
    this.#isComponent = isComponent;
  }

  read(): RazorCode {
    while (this.#at < this.#text.length) this.#markup();
    return { body: this.#output.join(""), directives: this.#directives };
  }

  /** Reads one piece of markup. Returns the element that it opens or closes. */
  #markup(): { name: string; step: number } | undefined {
    const comment = this.#peek(/<!--[\s\S]*?(?:-->|$)/y);
    if (comment && this.#isComponent) this.#pass(comment.length);
    else if (comment) this.#tags.text(this.#until(/-->/y).text);
    else if (this.#peek(/<!?[a-z]/iy)) return this.#startTag();
    else if (this.#peek(/<\/!?[a-z][^<>]*>/iy)) {
      const written = this.#pass(this.#text.indexOf(">", this.#at) + 1 - this.#at);
      const name = written.slice(2, -1).trim().toLowerCase();
      this.#tags.end(name, written);
      return { name, step: -1 };
    } else this.#tags.text(this.#piece(/[^@][^@<]*/y) ?? "");
    return undefined;
  }

  /** A run of plain text, or a transition. `undefined` where that was code. */
  #piece(plain: RegExp): string | undefined {
    if (this.#text[this.#at] !== "@") return this.#pass(this.#peek(plain)?.length ?? 1);
    if (this.#skipComment()) return "";
    if (this.#peek(/@@/y)) return this.#pass(2).slice(1);
    // An e-mail address is no transition.
    if (this.#peek(/(?<=[\p{L}\p{N}])@[\p{L}\p{N}]|@(?![\p{L}_({])/uy)) return this.#pass(1);
    this.#transition();
    return undefined;
  }

  /** Text and transitions, with no tags among them, up to `end`. */
  #until(end: RegExp): Written {
    const written = { text: "", isComputed: false };
    while (this.#at < this.#text.length && this.#peek(end) === undefined) {
      const piece = this.#piece(/[^@]\w*/y);
      if (piece === undefined) written.isComputed = true;
      else if (!written.isComputed) written.text += piece;
    }
    return written;
  }

  #startTag(): { name: string; step: number } {
    const start = this.#at;
    const slot = this.#keepSlot();
    const name = this.#take(/<[^\s/>@]*/y)
      .slice(1)
      .toLowerCase();
    const attributes = new Map<string, Written & { slot: number }>();
    while (this.#at < this.#text.length && !this.#peek(/\/?>|</y)) {
      const attribute = this.#take(this.#isComponent ? /@?[\w:.-]+/y : /[\w:.-]+/y).toLowerCase();
      if (attribute) attributes.set(attribute, { slot: this.#keepSlot(), ...this.#attributeValue(attribute) });
      else this.#piece(/[^@]/y);
    }
    const isEmpty = this.#take(/\/?>/y) === "/>" || voidElement.test(name);
    const tag: Tag = { name, attributes, slot };
    if (!this.#isComponent) this.#tags.start(tag, this.#text.slice(start, this.#at).replaceAll("@@", "@"), isEmpty);
    if (!isEmpty && (name === "script" || name === "style")) this.#tags.text(this.#until(/<\/(?:script|style)/iy).text);
    return { name, step: isEmpty ? 0 : 1 };
  }

  #attributeValue(name: string): Written {
    if (!this.#take(/\s*=\s*/y)) return { text: "", isComputed: false };
    const quote = this.#take(/["']/y);
    if (!quote) return this.#until(/\s|\/?>/y);
    // A component's parameters and its event handlers are C# without an `@`.
    const isCode = this.#isComponent && this.#peek(name.startsWith("@") ? /[^@"']/y : /[^@"'\n]*[\w\]][[(]"[^\s/>]/y);
    if (isCode) this.#expression(this.#codeEnd(quote));
    const value = this.#until(quote === '"' ? /"/y : /'/y);
    this.#pass(1);
    return value;
  }

  #codeEnd(quote: string): number {
    let end = this.#at;
    while (end < this.#text.length && this.#text[end] !== quote) {
      end = "([{".includes(this.#text[end] ?? "") ? skipBrackets(this.#text, end) : end + 1;
    }
    return end;
  }

  #transition(): void {
    const isFirst = this.#peek(/(?<=^[ \t]*)@/my);
    this.#pass(1);
    this.#tags.code();
    const [, name, value] = (isFirst && this.#match(directive)) || [];
    if (name && value !== undefined) {
      this.#directives.push({ name, value: value.trim().replace(/;$/, "") });
      this.#take(directive);
    } else if (this.#take(/(?:code|functions)\s*\{/y)) {
      this.#output.push("}");
      this.#code();
      this.#output.push(methodStart);
    } else if (this.#take(/\{/y)) this.#code();
    else if (this.#peek(statement)) this.#statement();
    else if (!this.#take(/section\s+\w+\s*\{/y)) this.#expression(this.#expressionEnd());
  }

  #expressionEnd(): number {
    const text = this.#text;
    if (text[this.#at] === "(") return skipBrackets(text, this.#at);
    let end = this.#at + (this.#peek(/await +(?=[\p{L}_])/uy)?.length ?? 0);
    for (let step: string | undefined = ""; step !== undefined; ) {
      end += step.length;
      end = /[([]/.test(text[end] ?? "") ? skipBrackets(text, end) : end + (this.#match(word, end)?.[0].length ?? 0);
      step = this.#match(/[?!]?\.(?=[\p{L}_])|[?!](?=\[)|(?=[([])/uy, end)?.[0];
    }
    return end;
  }

  #expression(end: number): void {
    this.#output.push("__write(");
    this.#code(end);
    this.#output.push(");");
  }

  #statement(): void {
    const isDo = this.#peek(/do\b/y);
    for (let head = this.#peek(statement); head; head = this.#peek(sequel)) {
      this.#code(this.#at + head.length);
      while (this.#peek(/\s*(?:when\s*)?\(/y)) this.#code(skipBrackets(this.#text, this.#text.indexOf("(", this.#at)));
      if (!this.#take(/(?:\s|@\*[\s\S]*?\*@|\/\/.*)*\{/y)) break;
      this.#output.push("{");
      this.#code();
      this.#output.push("}");
    }
    if (isDo && this.#peek(/\s*while\s*\(/y)) this.#code(skipBrackets(this.#text, this.#text.indexOf("(", this.#at)));
    this.#output.push(";");
  }

  /** Copies C# up to `end`, or else to the brace that closes the block, which it takes. */
  #code(end?: number): void {
    let depth = 0;
    const brackets: string[] = [];
    let isStart = end === undefined;
    while (this.#at < (end ?? this.#text.length)) {
      const character = this.#text[this.#at] ?? "";
      const tokenEnd = skipToken(this.#text, this.#at);
      if (tokenEnd > this.#at) {
        isStart &&= character === "/";
        this.#copy(tokenEnd - this.#at);
      } else if (this.#skipComment()) continue;
      else if (this.#peek(/@<[a-z]/iy)) {
        this.#pass(1);
        this.#output.push(isStart ? "{" : "() => {");
        this.#element();
        this.#output.push("}");
      } else if (isStart && this.#take(/@:/y)) this.#until(/\n/y);
      else if (isStart && this.#peek(/<[a-z!/]/iy)) this.#element();
      // `new { @class = "a" }` is plain C#.
      else if (isStart && this.#peek(/@(?!\w+\s*=[^=])[\p{L}_({]/uy)) this.#transition();
      else if (character === "}" && depth === 0 && end === undefined) {
        this.#pass(1);
        return;
      } else {
        depth += character === "{" ? 1 : character === "}" ? -1 : 0;
        const run = this.#copy(this.#peek(/#.*|\w+/y)?.length ?? 1);
        if ("([{".includes(character)) brackets.push(character);
        else if (")]}".includes(character)) brackets.pop();
        if (/^[^\s#]/.test(run)) isStart = "{};:".includes(character) && (brackets.at(-1) ?? "{") === "{";
      }
    }
    // The parser names the line of a block that is never closed.
    if (end === undefined) this.#output.push("{");
  }

  /** Markup within code lasts until its first element is closed. */
  #element(): void {
    const first = this.#markup();
    if (!first) this.#take(/-->/y);
    for (let depth = first?.step ?? 0; depth > 0 && this.#at < this.#text.length; ) {
      const next = this.#markup();
      if (next && next.name === first?.name) depth += next.step;
    }
  }

  #skipComment(): boolean {
    return this.#text[this.#at] === "@" && this.#take(/@\*[\s\S]*?(?:\*@|$)/y) !== "";
  }

  #keepSlot(): number {
    return this.#output.push("") - 1;
  }

  #match(pattern: RegExp, at = this.#at): RegExpExecArray | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.#text) ?? undefined;
  }

  #peek(pattern: RegExp): string | undefined {
    return this.#match(pattern)?.[0];
  }

  #take(pattern: RegExp): string {
    return this.#pass(this.#peek(pattern)?.length ?? 0);
  }

  /** Moves on, and keeps only the line breaks. */
  #pass(length: number): string {
    const passed = this.#text.slice(this.#at, this.#at + length);
    this.#at += length;
    if (passed.includes("\n")) this.#output.push(passed.replace(/[^\n]+/g, ""));
    return passed;
  }

  #copy(length: number): string {
    const copied = this.#text.slice(this.#at, this.#at + length);
    this.#at += length;
    this.#output.push(copied);
    return copied;
  }
}
