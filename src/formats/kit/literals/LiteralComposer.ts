import type { Key } from "../../../catalog/key.ts";
import { positions } from "../json/Composer.ts";
import type { Segment } from "../json/node.ts";
import { memberIndent } from "../json/style.ts";
import { fullOrder, keysSet, noWish, sets, type Wish } from "../json/wishes.ts";
import { indentAt, lineEnd } from "../lines.ts";
import {
  allMembers,
  bySegment,
  type Collection,
  isCollection,
  isSpread,
  type Literal,
  type LiteralFile,
  type Member,
} from "./literal.ts";

/** How a language, in the style of one file, spells the parts of a literal. */
export interface Notation {
  /** Between a key and its value, with the usual spaces. */
  readonly arrow: string;
  brackets(kind: "object" | "array"): readonly [open: string, close: string];
  key(name: string, model: Member | undefined): string;
  text(text: string): string;
  /** The model's code as a new collection needs it. Without this, code is not copied. */
  code?(start: number, end: number): string;
}

/** The indentation of the line on which a value starts, or `undefined` where it must stay on that line. */
export type Indent = string | undefined;

/** Spells what a file does not have yet, from the wishes and from the model's shape. */
export class LiteralComposer {
  readonly refused: { key: Key; reason: string }[] = [];
  readonly notation: Notation;
  readonly style: { readonly eol: string; readonly indent: string; readonly gap: string };
  readonly #modelText: string;
  readonly #arrow: string;
  readonly #hasTrailingComma: boolean;

  constructor(file: LiteralFile, model: LiteralFile | undefined, notation: Notation) {
    const { text, root } = file.root.members.length > 0 ? file : (model ?? file);
    this.notation = notation;
    this.#modelText = model?.text ?? "";
    const arrows = [...allMembers(root)].slice(0, 50).map((member) => arrowOf(text, member, notation));
    this.#arrow = arrows.find(Boolean)?.replace(/[ \t]+/g, " ") ?? notation.arrow;
    this.#hasTrailingComma = root.members.length === 0 || root.members.at(-1)?.comma !== undefined;
    const outer = indentAt(text, root.close) ?? "";
    this.style = {
      eol: lineEnd(file.text) ?? lineEnd(this.#modelText) ?? "\n",
      indent: memberIndent(text, root)?.slice(outer.length) ?? "  ",
      gap: this.#arrow.endsWith(" ") ? " " : "",
    };
  }

  refuse(wish: Wish, reason: string): void {
    for (const key of keysSet(wish)) this.refused.push({ key, reason });
  }

  /** The segments below the wish that get a text, and that a collection of this kind can hold. */
  wanted(wish: Wish, kind: Collection["kind"]): Segment[] {
    return [...wish.children].flatMap(([segment, child]) => {
      if (!sets(child)) return [];
      if (kindFor(segment) === kind) return [segment];
      this.refuse(
        child,
        `The file has ${kind === "array" ? "a list where this key needs names" : "names where this key needs a list"}.`,
      );
      return [];
    });
  }

  value(wish: Wish, model: Literal | undefined, indent: Indent): string {
    if (wish.change?.text !== undefined) {
      for (const child of wish.children.values()) this.refuse(child, "A part of this key is itself a text.");
      return this.notation.text(wish.change.text);
    }
    if (!sets(wish) && !isCollection(model)) {
      const isCopied = model && model.kind !== "string" && this.#isShape(model);
      return isCopied ? this.#copy(model.start, model.end) : this.notation.text("");
    }
    const kind = kindOf(wish, model);
    const [open, close] = this.notation.brackets(kind);
    return open + this.content(wish, kind, model, indent) + close;
  }

  /** What goes between the brackets of a collection that has no members yet. */
  content(wish: Wish, kind: "object" | "array", model: Literal | undefined, indent: Indent): string {
    const { eol, gap } = this.style;
    const like = isCollection(model) && model.kind === kind && model.members.length > 0 ? model : undefined;
    const isInline = indent === undefined || (like && memberIndent(this.#modelText, like) === undefined);
    const inner = isInline ? undefined : indent + this.style.indent;
    const models = bySegment(like);
    const segments = new Set(this.wanted(wish, kind));
    for (const [segment, { value }] of models) if (this.#isShape(value)) segments.add(segment);
    const ordered = fullOrder(wish, [...models.keys()]).filter((segment) => segments.has(segment));
    const members = (kind === "array" ? positions(0, segments) : [...new Set([...ordered, ...segments])]).map(
      (segment) => {
        const twin = models.get(segment);
        return this.member(segment, wish, twin, inner, twin && { text: this.#modelText, member: twin });
      },
    );
    if (members.length === 0) return "";
    if (inner !== undefined) {
      return `${eol}${inner}${members.join(`,${eol}${inner}`)}${this.#hasTrailingComma ? "," : ""}${eol}${indent}`;
    }
    const padding = (like ? this.#modelText[like.close - 1] === " " : kind === "object") ? gap : "";
    return padding + members.join(`,${gap}`) + padding;
  }

  /** Where the arrows are lined up, the new one stands in the column of `aligned`'s. */
  member(
    segment: Segment,
    parent: Wish,
    model: Member | undefined,
    indent: Indent,
    aligned?: { readonly text: string; readonly member: Member },
  ): string {
    const wish = parent.children.get(segment) ?? noWish();
    const isCode = model && !sets(wish) && !isCollection(model.value) && model.value.kind !== "string";
    if (isCode && (typeof segment === "string" || isSpread(model))) return this.#copy(model.start, model.value.end);
    const value = this.value(wish, model?.value, indent);
    if (typeof segment === "number") return value;
    const key = this.notation.key(segment, model);
    const padding = aligned && /^ {2,}/.exec(arrowOf(aligned.text, aligned.member, this.notation) ?? "")?.[0];
    const column = padding ? aligned.member.keyEnd - aligned.member.start + padding.length - 1 : 0;
    return key.padEnd(column) + this.#arrow + value;
  }

  #copy(start: number, end: number): string {
    return this.notation.code?.(start, end) ?? this.#modelText.slice(start, end);
  }

  /** True for what no translation would bring, and the file needs all the same. */
  #isShape(value: Literal): boolean {
    if (value.kind === "string") return value.text === "";
    if (!isCollection(value)) return value.kind === "null" || value.kind === "constant" || !!this.notation.code;
    const isShape = (member: Member): boolean => this.#isShape(member.value);
    return value.members.every(isShape) || (value.kind === "object" && value.members.some(isShape));
  }
}

/** What stands between the member's key and value, where that is only the arrow and spaces. */
export function arrowOf(text: string, { keyEnd, value }: Member, { arrow }: Notation): string | undefined {
  const between = text.slice(keyEnd, value.start);
  return between.replace(/[ \t]/g, "") === arrow.trim() ? between : undefined;
}

function kindFor(segment: Segment): "object" | "array" {
  return typeof segment === "number" ? "array" : "object";
}

/** The kind of collection that the wish needs. */
export function kindOf(wish: Wish, model: Literal | undefined): "object" | "array" {
  const first = [...wish.children].find(([, child]) => sets(child))?.[0];
  return first === undefined ? (model?.kind === "array" ? "array" : "object") : kindFor(first);
}
