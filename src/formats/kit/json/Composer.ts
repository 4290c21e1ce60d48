import type { Key } from "../../../catalog/key.ts";
import { isToolSetting } from "./metadata.ts";
import { type Container, isContainer, type JsonNode, type Member, membersOf, type Segment } from "./node.ts";
import { memberIndent, quote, type Style } from "./style.ts";
import { fullOrder, keysSet, noWish, sets, type Wish } from "./wishes.ts";

/** The indentation of the line on which a value starts, or `undefined` where it must stay on that line. */
export type Indent = string | undefined;

/** Spells what a file does not have yet, from the wishes and from the model's shape. */
export class Composer {
  readonly refused: { key: Key; reason: string }[] = [];
  readonly style: Style;
  readonly modelText: string;
  readonly culture: string;

  constructor(style: Style, modelText: string, culture: string) {
    this.style = style;
    this.modelText = modelText;
    this.culture = culture;
  }

  refuse(wish: Wish, reason: string): void {
    for (const key of keysSet(wish)) this.refused.push({ key, reason });
  }

  /** The segments below the wish that get a text, and that a container of this kind can hold. */
  wanted(wish: Wish, kind: Container["kind"]): Set<Segment> {
    const segments = new Set<Segment>();
    for (const [segment, child] of wish.children) {
      if (!sets(child)) continue;
      if (kindFor(segment) === kind) segments.add(segment);
      else this.refuse(child, `The file has an ${kind} where this key needs an ${kindFor(segment)}.`);
    }
    return segments;
  }

  value(wish: Wish, model: JsonNode | undefined, indent: Indent): string {
    if (wish.change?.text !== undefined) {
      for (const child of wish.children.values()) this.refuse(child, "A part of this key is itself a text.");
      return quote(wish.change.text, this.style);
    }
    const first = [...wish.children].find(([, child]) => sets(child))?.[0];
    const kind = first === undefined ? model?.kind : kindFor(first);
    if (kind === "object") return `{${this.content(wish, kind, model, indent)}}`;
    if (kind === "array") return `[${this.content(wish, kind, model, indent)}]`;
    return model && !isContainer(model) && kind !== "string" ? model.text : '""';
  }

  /** What goes between the brackets of a container that has no members yet. */
  content(wish: Wish, kind: Container["kind"], model: JsonNode | undefined, indent: Indent): string {
    const { eol, gap, trailingComma } = this.style;
    const like = isContainer(model) && model.kind === kind && model.members.length > 0 ? model : undefined;
    const isInline =
      indent === undefined || (like && indent !== "" && memberIndent(this.modelText, like) === undefined);
    const inner = isInline ? undefined : indent + (this.style.indent ?? "");
    const models = membersOf(like);
    const segments = this.wanted(wish, kind);
    for (const [segment, member] of models) if (isShape(member)) segments.add(segment);
    const order = kind === "array" ? positions(0, segments) : inOrder(segments, fullOrder(wish, [...models.keys()]));
    const members = order.map((segment) => this.member(segment, wish, models.get(segment), inner));
    if (members.length === 0) return "";
    if (!isInline) return `${eol}${inner}${members.join(`,${eol}${inner}`)}${trailingComma ? "," : ""}${eol}${indent}`;
    const padding = like && this.modelText[like.start + 1] === " " ? gap : "";
    return padding + members.join(`,${gap}`) + padding;
  }

  member(segment: Segment, parent: Wish, model: Member | undefined, indent: Indent): string {
    const wish = parent.children.get(segment) ?? noWish();
    if (typeof segment === "number") return this.value(wish, model?.value, indent);
    const key = quote(segment, this.style) + this.style.colon;
    if (sets(wish) || model?.value.kind !== "string") return key + this.value(wish, model?.value, indent);
    // Flutter refuses a file whose @@locale disagrees with its name, and spells it with an underscore.
    return key + quote(segment === "@@locale" ? this.culture.replaceAll("-", "_") : model.value.text, this.style);
  }
}

function kindFor(segment: Segment): Container["kind"] {
  return typeof segment === "number" ? "array" : "object";
}

/** True for what has no words, and so would never arrive as a translation. */
function isShape({ segment, value }: Member): boolean {
  if (isToolSetting(segment)) return true;
  return isContainer(value) ? value.members.every(isShape) : value.kind !== "string" || value.text === "";
}

/** Every position from `start` to the highest one wanted, so that none shifts. */
export function positions(start: number, wanted: Iterable<Segment>): number[] {
  let end = start;
  for (const position of wanted) end = Math.max(end, Number(position) + 1);
  return Array.from({ length: end - start }, (_, index) => start + index);
}

function inOrder(segments: ReadonlySet<Segment>, order: readonly Segment[]): Segment[] {
  return [...new Set([...order.filter((segment) => segments.has(segment)), ...segments])];
}
