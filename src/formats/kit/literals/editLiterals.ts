import type { Change } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import type { Edit, EditResult } from "../../format.ts";
import { positions } from "../json/Composer.ts";
import type { Segment } from "../json/node.ts";
import { spliceMembers } from "../json/spliceMembers.ts";
import { memberIndent } from "../json/style.ts";
import { fullOrder, gatherWishes, keysSet, sets, type Wish } from "../json/wishes.ts";
import { blanksAfter, indentAt } from "../lines.ts";
import { place } from "../place.ts";
import { arrowOf, type Indent, kindOf, LiteralComposer, type Notation } from "./LiteralComposer.ts";
import { bySegment, type Collection, isCollection, type Literal, type LiteralFile, type Member } from "./literal.ts";

export interface LiteralTask {
  readonly file: LiteralFile;
  readonly model: LiteralFile | undefined;
  readonly notation: Notation;
  readonly order: readonly Key[];
  /** The language allows no line break between the brackets. */
  readonly isInline?: boolean;
}

/** Sets and removes texts in a literal. Code is never overwritten. */
export function editLiterals(task: LiteralTask, changes: readonly Change[]): EditResult {
  const { file, model, notation, order, isInline } = task;
  const editor = new LiteralEditor(file.text, new LiteralComposer(file, model, notation));
  const indent = isInline ? undefined : lineIndent(file.text, file.root.start);
  editor.collection(file.root, gatherWishes(changes, order), model?.root, indent);
  return { edits: editor.edits, refused: editor.composer.refused };
}

/** The indentation of the line that holds the offset. */
export function lineIndent(text: string, offset: number): string {
  const start = text.lastIndexOf("\n", offset) + 1;
  return text.slice(start, blanksAfter(text, start));
}

class LiteralEditor {
  readonly edits: Edit[] = [];
  readonly composer: LiteralComposer;
  readonly #text: string;

  constructor(text: string, composer: LiteralComposer) {
    this.#text = text;
    this.composer = composer;
  }

  collection(collection: Collection, wish: Wish, model: Literal | undefined, indent: Indent): void {
    if (collection.members.length === 0) {
      if (wish.setsBelow) this.#fill(collection, wish, model, indent);
      return;
    }
    const [present, models] = [bySegment(collection), bySegment(model)];
    const inner = memberIndent(this.#text, collection);
    const removed = this.#removed(collection, wish, models);
    for (const [segment, child] of wish.children) {
      const member = present.get(segment);
      if (!member || removed.has(member)) continue;
      this.#value(member.value, child, models.get(segment)?.value, indentAt(this.#text, member.start) ?? inner);
    }
    const kept = collection.members.filter((member) => !removed.has(member));
    const absent = this.composer.wanted(wish, collection.kind).filter((segment) => !present.has(segment));
    const groups =
      collection.kind === "array"
        ? new Map([[kept.at(-1), positions(kept.length, absent)]])
        : placeMembers(kept, absent, fullOrder(wish, [...models.keys()]));
    const aligned = this.#aligned(collection);
    const added = new Map<Member | undefined, string[]>();
    for (const [anchor, segments] of groups) {
      const spell = (segment: Segment): string =>
        this.composer.member(segment, wish, models.get(segment), inner, aligned);
      if (segments.length > 0) added.set(anchor, segments.map(spell));
    }
    if (added.size === 0 && removed.size === 0) return;
    for (const edit of spliceMembers(this.#text, collection, { removed, added }, this.composer.style)) {
      this.edits.push(edit);
    }
  }

  /** A member with a padded arrow, where most of the collection's arrows stand in one column. */
  #aligned({ members }: Collection): { text: string; member: Member } | undefined {
    const text = this.#text;
    const member = members.find((each) => arrowOf(text, each, this.composer.notation)?.startsWith("  "));
    const column = ({ start, keyEnd }: Member): number => blanksAfter(text, keyEnd) - start;
    const alike = member ? members.filter((each) => column(each) === column(member)) : [];
    return member && alike.length * 2 > members.length ? { text, member } : undefined;
  }

  #fill(collection: Collection, wish: Wish, model: Literal | undefined, indent: Indent): void {
    const { composer } = this;
    const refusedBefore = composer.refused.length;
    const kind = collection.kind === "either" ? kindOf(wish, model) : collection.kind;
    const content = composer.content(wish, kind, model, indent);
    if (composer.refused.length - refusedBefore === keysSet(wish).length) return;
    const end = collection.close;
    const head = this.#text.slice(collection.start, end).trimEnd();
    const endsInComment = /\/\/|#/.test(head) && !content.startsWith(composer.style.eol);
    this.edits.push({
      start: collection.start + head.length,
      end,
      text: (endsInComment ? composer.style.eol : "") + content,
    });
  }

  #value(value: Literal, wish: Wish, model: Literal | undefined, indent: Indent): void {
    const { composer } = this;
    const { change } = wish;
    const replace = (text: string): number => this.edits.push({ start: value.start, end: value.end, text });
    if (isCollection(value)) {
      if (change?.text !== undefined)
        composer.refused.push({ key: change.key, reason: "The file has several texts here." });
      this.collection(value, wish, model, indent);
    } else if (!sets(wish)) {
      // Only an element that others follow is still here to be removed.
      if (change && value.kind === "string" && value.text !== "") replace(composer.notation.text(""));
    } else if (value.kind === "null" || (value.kind === "string" && (change || value.text === ""))) {
      const spelled = composer.value(wish, model, indent);
      if (value.kind !== "string" || value.text !== change?.text) replace(spelled);
    } else {
      composer.refuse(
        wish,
        value.kind === "string"
          ? "A part of this key is itself a text."
          : "The file has code here, which is never overwritten.",
      );
    }
  }

  /** In a list only a run at the end can go, since positions must not shift. */
  #removed(collection: Collection, wish: Wish, models: ReadonlyMap<Segment, Member>): Set<Member> {
    if ([...wish.children.values()].every(sets)) return new Set();
    const { kind, members } = collection;
    const goes = ({ segment, value }: Member): boolean => {
      const child = wish.children.get(segment);
      if (!child || sets(child)) return false;
      if (!isCollection(value)) return value.kind === "string" && child.change !== undefined;
      // A collection goes with its last member, unless the model has it too or it holds a comment.
      if (models.has(segment) || value.members.length === 0 || this.#hasComment(value)) return false;
      return this.#removed(value, child, new Map()).size === value.members.length;
    };
    if (kind !== "array") return new Set(members.filter(goes));
    const grows = [...wish.children].some(([segment, child]) => sets(child) && Number(segment) >= members.length);
    return new Set(grows ? [] : members.slice(members.findLastIndex((member) => !goes(member)) + 1));
  }

  #hasComment({ start, end, members }: Collection): boolean {
    const gapEnds = [...members.map((member) => member.start), end];
    return gapEnds.some((gapEnd, index) => /[/#]/.test(this.#text.slice(members[index - 1]?.end ?? start, gapEnd)));
  }
}

/** The new segments by the member that they follow. None goes before a spread of the source, which would hide it. */
function placeMembers(
  kept: readonly Member[],
  absent: readonly Segment[],
  order: readonly Segment[],
): Map<Member | undefined, Segment[]> {
  const anchors = new Map(kept.map((member) => [member.segment, member]));
  const fallback = kept.findLast(({ segment, value }) => typeof segment === "number" && value.kind === "fallback");
  const { first, after, last } = place(absent, order, (segment) => anchors.has(segment));
  const groups = new Map<Member | undefined, Segment[]>();
  const add = (wanted: Member | undefined, segments: readonly Segment[]): void => {
    const anchor = fallback && (wanted?.start ?? 0) < fallback.start ? fallback : wanted;
    groups.set(anchor, (groups.get(anchor) ?? []).concat(segments));
  };
  add(undefined, first);
  for (const [segment, group] of after) add(anchors.get(segment), group);
  add(kept.at(-1), last);
  return groups;
}
