import type { Change } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import type { Edit, EditResult } from "../../format.ts";
import { positions } from "../json/Composer.ts";
import type { Segment } from "../json/node.ts";
import { gatherWishes, sets, sourceOrder, type Wish } from "../json/wishes.ts";
import { blanksAfter, endOfLine, indentAt, isBlank, isLineBreak } from "../lines.ts";
import { place } from "../place.ts";
import { gapStart, removeBlocks } from "../rows/spliceBlocks.ts";
import {
  isCollection,
  membersOf,
  resolved,
  type YamlCollection,
  type YamlFile,
  type YamlMember,
  type YamlNode,
} from "./parseYaml.ts";
import { spellBlock } from "./spellScalar.ts";
import { type Indent, YamlComposer } from "./YamlComposer.ts";
import { columnAt, yamlStyle } from "./yamlStyle.ts";

/** Keys are whole paths from the file's root. */
export function editYaml(
  file: YamlFile,
  changes: readonly Change[],
  order: readonly Key[],
  model: YamlFile | undefined,
): EditResult {
  const style = yamlStyle(file, model);
  const editor = new YamlEditor(file.text, new YamlComposer(style));
  const wish = gatherWishes(changes, order);
  const { text, root } = file;
  if (root?.members.length) editor.collection(root, wish, model?.root);
  else if (wish.setsBelow) editor.start(file, wish, model);
  editor.settleAliases();
  const edits = editor.edits.map((edit) => ({ ...edit, text: edit.text.replaceAll("\n", style.eol) }));
  // At the very end of a file, a block scalar would lose its last line break.
  const last = edits.findLast(({ end }) => end === text.length);
  if (last && !isLineBreak(last.text.at(-1)) && /(?:^|[:-] )[|>]\s*[\r\n]/.test(last.text)) {
    edits.push({ start: text.length, end: text.length, text: style.eol });
  }
  return { edits, refused: editor.composer.refused };
}

class YamlEditor {
  readonly text: string;
  readonly composer: YamlComposer;
  readonly edits: Edit[] = [];
  /** What is wished of each node that the file has, and of those that it reaches only through an alias. */
  readonly #wishes = new Map<YamlNode, Wish>();
  readonly #borrowed: [YamlNode, Wish][] = [];

  constructor(text: string, composer: YamlComposer) {
    this.text = text;
    this.composer = composer;
  }

  /** Gives a file its first members. */
  start({ root }: YamlFile, wish: Wish, model: YamlFile | undefined): void {
    const { text } = this;
    const body = this.composer.members(wish, model?.root, "").join("\n");
    if (root) this.#put(root.start, root.end, (indentAt(text, root.start) === "" ? "" : "\n") + body);
    else if (!isBlank(text)) this.#put(gapStart(text, text.length), gapStart(text, text.length), `\n${body}`);
    else
      this.#put(
        0,
        text.length,
        `${/^---\s/.test(model?.text ?? "") ? "---\n" : ""}${body}${/[^\r\n]$/.test(model?.text.slice(-1) ?? "") ? "" : "\n"}`,
      );
  }

  collection(node: YamlCollection, wish: Wish, model: YamlNode | undefined): void {
    const { text, composer } = this;
    const [present, models, own] = [membersOf(node), membersOf(model), new Set(node.members)];
    const indent = node.isFlow ? undefined : columnAt(text, node.members[0]?.start ?? node.start);
    const removed = this.#removed(node, wish);
    const overridden = new Set<Segment>();
    for (const [segment, child] of wish.children) {
      const member = present.get(segment);
      if (!member || removed.has(member)) continue;
      if (own.has(member)) this.#value(member, child, models.get(segment)?.value, indent);
      // `<<` merges one level only: a map of our own would hide the one that it brings.
      else if (isCollection(resolved(member.value))) this.#borrowed.push([resolved(member.value), child]);
      else overridden.add(segment);
    }

    const absent = composer
      .wanted(wish, node.kind)
      .filter((segment) => !present.has(segment) || overridden.has(segment));
    const kept = node.members.filter((member) => !removed.has(member));
    const added = new Map<YamlMember | undefined, string[]>();
    const add = (after: YamlMember | undefined, segments: readonly Segment[]): void => {
      const spelled = segments.map((segment) => composer.member(segment, wish, models.get(segment), indent));
      if (spelled.length > 0) added.set(after, [...(added.get(after) ?? []), ...spelled]);
    };
    if (node.kind === "list") add(kept.at(-1), positions(kept.length, absent));
    else if (absent.length > 0) {
      const anchors = new Map(kept.map((member) => [member.segment, member]));
      const { first, after, last } = place(absent, sourceOrder(wish), (segment) => anchors.has(segment));
      // In Ruby, `<<` overrides the keys above it.
      const merge = anchors.get("<<");
      add(merge, first);
      for (const [segment, group] of after)
        add(merge && merge.start > (anchors.get(segment)?.start ?? 0) ? merge : anchors.get(segment), group);
      add(kept.at(-1), last);
    }
    if (indent === undefined) this.#spliceFlow(node, removed, added);
    else this.#spliceBlock(node, removed, added, indent);
  }

  /** A text for an alias is there once its anchor gets the same. Any other has no place. */
  settleAliases(): void {
    const settle = (wish: Wish, anchored: Wish | undefined): void => {
      const { change } = wish;
      if (change && change.text !== anchored?.change?.text) {
        this.composer.refused.push({
          key: change.key,
          reason: "The file has an alias here. Change its anchor, or write it out.",
        });
      }
      for (const [segment, child] of wish.children) settle(child, anchored?.children.get(segment));
    };
    for (const [node, wish] of this.#borrowed) settle(wish, this.#wishes.get(node));
  }

  #value(member: YamlMember, wish: Wish, model: YamlNode | undefined, indent: Indent): void {
    const { value } = member;
    const { change } = wish;
    this.#wishes.set(value, wish);
    if (value.kind === "alias") this.#borrowed.push([value.target, wish]);
    else if (isCollection(value)) {
      if (change?.text !== undefined)
        this.composer.refused.push({ key: change.key, reason: `The file has a ${value.kind} here.` });
      else if (value.members.length === 0 && wish.setsBelow && !value.isAnchored)
        this.#replace(member, wish, model, indent);
      else this.collection(value, wish, model);
    } else if (!sets(wish)) {
      // An item that others follow, or an anchor, is still here to be removed.
      if (change && value.kind === "string" && value.text !== "") this.#setText(member, "", indent);
    } else if (value.kind === "string" && change?.text !== undefined) {
      if (value.text !== change.text) this.#setText(member, change.text, indent);
    } else if (value.kind === "null" || value.text === "") this.#replace(member, wish, model, indent);
    else
      this.composer.refuse(
        wish,
        `The file has ${value.kind === "string" ? "a text" : value.text} ${change ? "here" : "where this key needs a map or a list"}.`,
      );
  }

  #setText({ value }: YamlMember, words: string, indent: Indent): void {
    if (value.kind !== "string") return;
    const { text, composer } = this;
    const isBlock = value.style?.startsWith("BLOCK");
    const inner = /^[^\r\n]*(?:\r?\n *)*?\r?\n( +)\S/.exec(text.slice(value.start, value.end))?.[1];
    const [header, body] = spellBlock(words, value.style, inner ?? indent + composer.style.indent) ?? [
      composer.scalar(words, value.style, indent),
      "",
    ];
    // A comment on the header's line stays there.
    const comment = isBlock ? text.slice(value.start, endOfLine(text, value.start)).replace(/^\S+/, "") : "";
    this.#put(value.start, value.end, header + comment + body);
  }

  /** Fills what is empty: nothing, `null`, `""`, `{}` or `[]`. */
  #replace(
    { segment, start, markEnd, value }: YamlMember,
    wish: Wish,
    model: YamlNode | undefined,
    indent: Indent,
  ): void {
    const { text } = this;
    const spelled = this.composer.value(wish, model, indent, typeof segment === "number");
    const from = isBlank(text.slice(markEnd, value.start))
      ? markEnd
      : gapStart(text, value.start) === value.start
        ? text.slice(0, value.start).trimEnd().length
        : value.start;
    if (indent === undefined) {
      const colon = typeof segment === "string" && text[markEnd - 1] !== ":" ? ":" : "";
      this.#put(from, value.end, colon + (markEnd === start ? spelled.slice(1) : spelled));
      return;
    }
    const [first = "", ...rest] = spelled.split("\n");
    const end = endOfLine(text, value.end);
    this.#put(from, end, [first + text.slice(value.end, end).trimEnd(), ...rest].join("\n"));
  }

  /** In a list only a run at the end can go, since positions must not shift. */
  #removed(node: YamlCollection, wish: Wish): Set<YamlMember> {
    const goes = ({ segment, start, value }: YamlMember): boolean => {
      const child = wish.children.get(segment);
      if (!child || sets(child) || value.isAnchored) return false;
      if (!isCollection(value)) return resolved(value).kind === "string" && child.change !== undefined;
      const hasComment = /^[ \t]*#/m.test(this.text.slice(start, value.end));
      return value.members.length > 0 && !hasComment && this.#removed(value, child).size === value.members.length;
    };
    const { kind, members } = node;
    if (kind === "map") return new Set(members.filter(goes));
    const grows = [...wish.children].some(([segment, child]) => sets(child) && Number(segment) >= members.length);
    return new Set(grows ? [] : members.slice(members.findLastIndex((member) => !goes(member)) + 1));
  }

  #spliceBlock(
    node: YamlCollection,
    removed: Set<YamlMember>,
    added: ReadonlyMap<YamlMember | undefined, string[]>,
    indent: string,
  ): void {
    const { text } = this;
    const lead = `\n${indent}`;
    const endOf = ({ value }: YamlMember): number => endOfLine(text, value.end);
    const [first] = node.members;
    const firstKept = node.members.find((member) => !removed.has(member));
    for (const [after, group] of added) {
      if (after) this.#put(endOf(after), endOf(after), lead + group.join(lead));
      else if (firstKept) {
        const top = topOf(text, firstKept.start);
        this.#put(top, top, group.join(lead) + lead);
      } else if (first && removed.delete(first)) this.#put(first.start, endOf(first), group.join(lead));
    }
    // The first key of a list's item shares its line with the dash, which stays.
    if (first && indentAt(text, first.start) === undefined && removed.delete(first))
      this.#put(first.start, endOf(first), "");
    const blocks = [...removed].map((member) => ({ start: member.start - indent.length, end: endOf(member) }));
    for (const edit of removeBlocks(text, blocks)) this.edits.push(edit);
  }

  #spliceFlow(
    { start, members }: YamlCollection,
    removed: Set<YamlMember>,
    added: ReadonlyMap<YamlMember | undefined, string[]>,
  ): void {
    const [first, last] = [members[0], members.at(-1)];
    const indent = last && indentAt(this.text, last.start);
    const comma = indent === undefined ? ", " : `,\n${indent}`;
    const firstKept = members.find((member) => !removed.has(member));
    const head = added.get(undefined)?.join(comma) ?? "";
    const [from, to] = [first?.start ?? start + 1, firstKept?.start ?? last?.value.end ?? start + 1];
    const loneComma = !firstKept && !head && this.text[blanksAfter(this.text, to)] === ",";
    if (head || from < to)
      this.#put(from, loneComma ? blanksAfter(this.text, to) + 1 : to, head + (head && firstKept ? comma : ""));
    for (const [index, member] of members.entries()) {
      const [group, { end }] = [added.get(member), member.value];
      if (group) this.#put(end, end, comma + group.join(comma));
      else if (removed.has(member) && member.start > to) this.#put(members[index - 1]?.value.end ?? to, end, "");
    }
  }

  #put(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }
}

/** Where the comments directly above a key start, unless they open the file. */
function topOf(text: string, offset: number): number {
  const indent = indentAt(text, offset);
  let top = offset;
  while (indent !== undefined) {
    const end = gapStart(text, top);
    const above = end - columnAt(text, end).length;
    if (!text.startsWith(`${indent}#`, above) || top - indent.length - end > 2 || above >= top) break;
    if (above === 0) return offset;
    top = above + indent.length;
  }
  return top;
}
