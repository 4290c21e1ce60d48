import { inlineStarts, readInline } from "./inline.ts";
import { isWords, joinWords, type Placeholder } from "./segment.ts";
import { type Cursor, isSelector, type Node, type Syntax } from "./syntax.ts";
import { whyTooLong } from "./textLimit.ts";

export interface Message {
  readonly syntax: Syntax;
  readonly nodes: readonly Node[];
  /** The reserved characters that begin nothing. With any, the text cannot be formatted. */
  readonly strays: string;
  /** The text uses its syntax, and without error. */
  readonly formatted: boolean;
}

export const maxDepth = 16;

class Unreadable extends Error {}

/** Reads a text in one pass. Every pattern stops at the next character that could begin it again, so time is linear. */
export function parse(text: string, syntax: Syntax): Message | { fault: string } {
  const tooLong = whyTooLong(text);
  if (tooLong) return { fault: tooLong };
  const parser = new Parser(text, syntax);
  try {
    const nodes = syntax.readWhole?.(parser) ?? parser.branch(undefined, "");
    return { syntax, nodes, strays: parser.strays, formatted: parser.usesSyntax && !parser.strays };
  } catch (error) {
    if (error instanceof Unreadable) return { fault: error.message };
    throw error;
  }
}

/** Every placeholder and selector, at any depth. */
export function walk(nodes: readonly Node[], found: Exclude<Node, string>[] = []): Exclude<Node, string>[] {
  for (const node of nodes) {
    if (isWords(node)) continue;
    found.push(node);
    if (isSelector(node)) for (const branch of node.branches.values()) walk(branch, found);
    else if (node.inner) for (const inner of node.inner) found.push(inner);
  }
  return found;
}

const finders = new Map<string, RegExp>();

function finder(characters: string): RegExp {
  let pattern = finders.get(characters);
  if (!pattern) {
    pattern = new RegExp(`[${characters.replace(/[\\\]^-]/g, "\\$&")}]|${inlineStarts}`, "g");
    finders.set(characters, pattern);
  }
  return pattern;
}

class Parser implements Cursor {
  parent: Cursor["parent"];
  strays = "";
  usesSyntax = false;
  #text: string;
  #at = 0;
  #depth = 0;
  #position = 0;
  #inside = false;
  readonly #syntax: Syntax;
  readonly #closesTags: boolean;

  constructor(text: string, syntax: Syntax) {
    this.#text = text;
    this.#syntax = syntax;
    this.#closesTags = text.includes("</") || syntax.strictTags === true;
  }

  get at(): number {
    return this.#at;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text) ?? undefined;
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  nextPosition(): number {
    return ++this.#position;
  }

  fail(reason: string): never {
    throw new Unreadable(reason);
  }

  branch(parent: Cursor["parent"], stops: string): Node[] {
    if (this.#depth++ > maxDepth) this.fail(`selectors are nested more than ${maxDepth} deep`);
    const outer = this.parent;
    this.parent = parent;
    const special = finder(this.#syntax.starts + stops);
    const nodes: Node[] = [];
    for (;;) {
      special.lastIndex = this.#at;
      const next = special.exec(this.#text)?.index ?? this.#text.length;
      nodes.push(this.#text.slice(this.#at, next));
      this.#at = next;
      const character = this.#text[next];
      if (character === undefined || stops.includes(character)) break;
      nodes.push(this.#read(character));
    }
    this.parent = outer;
    this.#depth--;
    return joinWords(nodes);
  }

  #read(character: string): Node {
    const own = this.#syntax.starts.includes(character) ? this.#syntax.read(this) : undefined;
    if (own !== undefined) {
      this.usesSyntax = true;
      return isWords(own) || isSelector(own) || !own.reference || own.inner ? own : this.#withInner(own);
    }
    const reserved = this.#syntax.reserved.includes(character);
    const inline = readInline(this, character, { closesTags: this.#closesTags, inside: this.#inside });
    if (inline?.kind === "literal" && reserved) this.strays += character;
    if (inline)
      return inline.tag || (inline.kind === "literal" && character !== "%") ? this.#withInner(inline) : inline;
    this.#at++;
    if (!reserved) return character;
    this.strays += character;
    // A service would move or drop a lone brace. A lone percent sign is a word.
    return character === "%" ? character : { kind: "mark", raw: character };
  }

  /** Finds the placeholders within a tag, a URL or a reference. */
  #withInner(outer: Placeholder): Placeholder {
    if (this.#inside || !/[{%#]/.test(outer.raw)) return outer;
    const [text, at, strays] = [this.#text, this.#at, this.strays];
    // `%2F` in an address is no printf placeholder.
    this.#text = outer.raw.slice(1).replace(/%[\dA-F]{2}/g, "");
    this.#at = 0;
    this.#inside = true;
    const inner = walk(this.branch(this.parent, "")).filter(
      (node): node is Placeholder => !isSelector(node) && node.argument !== undefined,
    );
    [this.#text, this.#at, this.#inside] = [text, at, false];
    if (outer.reference) this.strays = strays;
    const kind = outer.kind === "literal" && (inner.length > 0 || /[{}%]/.test(outer.raw)) ? "value" : outer.kind;
    const sequential = inner.find((placeholder) => placeholder.sequential);
    return { ...outer, kind, inner, ...(sequential && { sequential: true, argument: sequential.argument }) };
  }
}
