import type { Scalar } from "yaml";
import type { Key } from "../../../catalog/key.ts";
import { positions } from "../json/Composer.ts";
import type { Segment } from "../json/node.ts";
import { keysSet, noWish, sets, sourceOrder, type Wish } from "../json/wishes.ts";
import { isCollection, membersOf, resolved, type YamlCollection, type YamlMember, type YamlNode } from "./parseYaml.ts";
import { spellBlock, spellScalar } from "./spellScalar.ts";
import type { YamlStyle } from "./yamlStyle.ts";

/** The indentation of a member's key or dash, or `undefined` within brackets. */
export type Indent = string | undefined;

/** Spells what a file does not have yet. Its line ends are `\n`. */
export class YamlComposer {
  readonly refused: { key: Key; reason: string }[] = [];
  readonly style: YamlStyle;

  constructor(style: YamlStyle) {
    this.style = style;
  }

  refuse(wish: Wish, reason: string): void {
    for (const key of keysSet(wish)) this.refused.push({ key, reason });
  }

  /** The segments below the wish that get a text, and that a collection of this kind can hold. */
  wanted(wish: Wish, kind: YamlCollection["kind"]): Segment[] {
    return [...wish.children].flatMap(([segment, child]) => {
      if (sets(child) && kindFor(segment) !== kind)
        this.refuse(child, `The file has a ${kind} where this key needs a ${kindFor(segment)}.`);
      return sets(child) && kindFor(segment) === kind ? segment : [];
    });
  }

  /** What follows a colon or a dash, with the space or line break that leads to it. */
  value(wish: Wish, given: YamlNode | undefined, indent: Indent, inList = false): string {
    const model = given && resolved(given);
    const text = wish.change?.text;
    if (text !== undefined) {
      for (const child of wish.children.values()) this.refuse(child, "A part of this key is itself a text.");
      const like = model?.kind === "string" ? model.style : undefined;
      const block = indent === undefined ? undefined : spellBlock(text, like, indent + this.style.indent);
      return ` ${block?.join("") ?? this.scalar(text, this.style.quotes ?? like, indent)}`;
    }
    if (!sets(wish)) return filler(model, indent);
    const kind = kindOf(wish);
    if (indent === undefined || (kind === "list" && model?.kind === "list" && model.isFlow)) {
      const members = this.members(wish, model, undefined).join(", ");
      return kind === "list" ? ` [${members}]` : ` { ${members} }`;
    }
    const inner = indent + (inList ? "  " : kind === "list" ? this.style.listIndent : this.style.indent);
    return (inList ? " " : `\n${inner}`) + this.members(wish, model, inner).join(`\n${inner}`);
  }

  scalar(text: string, style: Scalar.Type | undefined, indent: Indent): string {
    return spellScalar(text, style, indent === undefined);
  }

  /** All members of a new collection. */
  members(wish: Wish, model: YamlNode | undefined, indent: Indent): string[] {
    const kind = kindOf(wish);
    const wanted = new Set(this.wanted(wish, kind));
    const order =
      kind === "list"
        ? positions(0, wanted)
        : new Set([...[...sourceOrder(wish)].filter((each) => wanted.has(each)), ...wanted]);
    const models = membersOf(model);
    return [...order].map((segment) => this.member(segment, wish, models.get(segment), indent));
  }

  member(segment: Segment, parent: Wish, model: YamlMember | undefined, indent: Indent): string {
    const value = this.value(
      parent.children.get(segment) ?? noWish(),
      model?.value,
      indent,
      typeof segment === "number",
    );
    if (typeof segment === "number") return indent === undefined ? value.slice(1) : `-${value}`;
    // `404` and `"404"` are different keys at run time, so the source's spelling is kept.
    const isUsable =
      model?.spelling && !/[\r\n]/.test(model.spelling) && (indent !== undefined || /^[\w"']+$/.test(model.spelling));
    const key = isUsable ? model.spelling : this.scalar(segment, undefined, indent);
    // YAML allows an implicit key 1,024 characters.
    return key.length > 1000 ? `? ${key}${indent === undefined ? " " : `\n${indent}`}:${value}` : `${key}:${value}`;
  }
}

function kindFor(segment: Segment | undefined): YamlCollection["kind"] {
  return typeof segment === "number" ? "list" : "map";
}

function kindOf(wish: Wish): YamlCollection["kind"] {
  return kindFor([...wish.children].find(([, child]) => sets(child))?.[0]);
}

/** Holds a position in a list, as the empty first item of Rails' month names does. */
function filler(model: YamlNode | undefined, indent: Indent): string {
  if (isCollection(model)) return model.kind === "map" ? " {}" : " []";
  if (model?.kind !== "null" && model?.kind !== "other") return ' ""';
  if (model.text === "") return indent === undefined ? " null" : "";
  return /^[\w.~+-]+$/.test(model.text) ? ` ${model.text}` : ' ""';
}
