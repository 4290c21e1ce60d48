import type { Change } from "../../../catalog/entry.ts";
import type { Edit, EditContext, EditResult } from "../../format.ts";
import { parseModel } from "../guards.ts";
import { indentAt, isBlank, lineEnd } from "../lines.ts";
import { place } from "../place.ts";
import { Composer, type Indent, positions } from "./Composer.ts";
import { isMetadata } from "./metadata.ts";
import { type Container, isContainer, type JsonNode, type Member, membersOf, type Segment } from "./node.ts";
import { parseJson } from "./parseJson.ts";
import { spliceMembers } from "./spliceMembers.ts";
import { memberIndent, quote, styleOf } from "./style.ts";
import { fullOrder, gatherWishes, keysSet, sets, type Wish } from "./wishes.ts";

interface Work {
  readonly text: string;
  readonly composer: Composer;
  readonly edits: Edit[];
  /** An object goes with its last member, even where the model has it. */
  readonly removesEmptied: boolean;
}

export function editJson(
  text: string,
  changes: readonly Change[],
  context: EditContext,
  { removesEmptied = false } = {},
): EditResult {
  const file = parseJson(text);
  const model = parseModel(context.model, parseJson);
  const style = styleOf(file, model);
  const composer = new Composer(style, model?.text ?? "", context.culture);
  const wish = gatherWishes(changes, context.order);
  const indent = style.indent === undefined ? undefined : "";
  const edits: Edit[] = [];
  if (file.root) {
    editContainer({ text, composer, edits, removesEmptied }, file.root, wish, model?.root, indent);
  } else if (wish.setsBelow) {
    const ending = !model?.root || lineEnd(model.text.slice(model.root.end)) ? style.eol : "";
    const start = isBlank(text) ? 0 : text.length;
    const lead = start === 0 || text.endsWith("\n") ? "" : style.eol;
    edits.push({ start, end: text.length, text: lead + composer.value(wish, model?.root, indent) + ending });
  }
  return { edits, refused: composer.refused };
}

function editContainer(
  work: Work,
  container: Container,
  wish: Wish,
  model: JsonNode | undefined,
  indent: Indent,
): void {
  const { text, composer, edits } = work;
  if (container.members.length === 0) {
    fillEmpty(work, container, wish, model, indent);
    return;
  }
  const present = membersOf(container);
  const models = membersOf(model);
  const inner = memberIndent(text, container);
  const removed = removedMembers(work, container, wish, models);
  for (const [segment, child] of wish.children) {
    const member = present.get(segment);
    if (!member || removed.has(member)) continue;
    editValue(work, member.value, child, models.get(segment)?.value, indentAt(text, member.start) ?? inner);
  }

  const absent = [...composer.wanted(wish, container.kind)].filter((segment) => !present.has(segment));
  const added = new Map<Member | undefined, string[]>();
  const add = (anchor: Member | undefined, segments: readonly Segment[]) => {
    const spelled = segments.map((segment) => composer.member(segment, wish, models.get(segment), inner));
    if (spelled.length > 0) added.set(anchor, [...(added.get(anchor) ?? []), ...spelled]);
  };
  const kept = removed.size === 0 ? container.members : container.members.filter((member) => !removed.has(member));
  if (container.kind === "array") {
    add(kept.at(-1), positions(kept.length, absent));
  } else if (absent.length > 0) {
    const anchors = removed.size === 0 ? present : new Map(kept.map((member) => [member.segment, member]));
    const { first, after, last } = place(absent, fullOrder(wish, [...models.keys()]), (segment) =>
      anchors.has(segment),
    );
    const firstText = kept.findIndex((member) => !isMetadata(member));
    add(firstText === -1 ? kept.at(-1) : kept[firstText - 1], first);
    for (const [segment, group] of after) add(anchors.get(segment), group);
    add(kept.at(-1), last);
  }
  if (added.size === 0 && removed.size === 0) return;
  for (const edit of spliceMembers(text, container, { removed, added }, composer.style)) edits.push(edit);
}

function fillEmpty(work: Work, container: Container, wish: Wish, model: JsonNode | undefined, indent: Indent): void {
  const { text, composer, edits } = work;
  const refusedBefore = composer.refused.length;
  const content = composer.content(wish, container.kind, model, indent);
  if (composer.refused.length - refusedBefore === keysSet(wish).length) return;
  const end = container.end - 1;
  const comments = text.slice(container.start + 1, end).trimEnd();
  const lead = comments !== "" && !content.startsWith(composer.style.eol) ? composer.style.eol : "";
  edits.push({ start: container.start + 1 + comments.length, end, text: lead + content });
}

function editValue(work: Work, value: JsonNode, wish: Wish, model: JsonNode | undefined, indent: Indent): void {
  const { composer, edits } = work;
  const { change } = wish;
  const replace = (text: string) => edits.push({ start: value.start, end: value.end, text });
  if (isContainer(value)) {
    if (change?.text !== undefined)
      composer.refused.push({ key: change.key, reason: `The file has an ${value.kind} here.` });
    editContainer(work, value, wish, model, indent);
  } else if (!sets(wish)) {
    // Only an element that others follow is still here to be removed.
    if (change && value.kind === "string" && value.text !== "") replace(quote("", composer.style));
  } else if (value.kind === "null" || (value.kind === "string" && (change || value.text === ""))) {
    const spelled = composer.value(wish, model, indent);
    if (value.kind === "null" || value.text !== change?.text) replace(spelled);
  } else {
    const found = value.kind === "string" ? "text" : value.kind;
    composer.refuse(wish, `The file has a ${found} ${change ? "here" : "where this key needs an object or an array"}.`);
  }
}

/** In an array only a run at the end can go, since positions must not shift. */
function removedMembers(
  work: Work,
  container: Container,
  wish: Wish,
  models: ReadonlyMap<Segment, Member>,
): Set<Member> {
  if ([...wish.children.values()].every(sets)) return new Set();
  const present = membersOf(container);
  const goes = ({ segment }: Member) => {
    const child = wish.children.get(segment);
    const value = present.get(segment)?.value;
    return child !== undefined && value !== undefined && vanishes(work, value, child, models.get(segment)?.value);
  };
  const { kind, members } = container;
  if (kind === "object") return new Set(members.filter(goes));
  const grows = [...wish.children].some(([segment, child]) => sets(child) && !present.has(segment));
  return new Set(grows ? [] : members.slice(members.findLastIndex((member) => !goes(member)) + 1));
}

/** A container goes with its last member, unless the model has it too or it holds a comment. */
function vanishes(work: Work, value: JsonNode, wish: Wish, model: JsonNode | undefined): boolean {
  if (sets(wish)) return false;
  if (!isContainer(value)) return value.kind === "string" && wish.change !== undefined;
  if ((model?.kind === value.kind && !work.removesEmptied) || value.members.length === 0) return false;
  let from = value.start;
  for (const member of value.members) {
    if (work.text.slice(from, member.start).includes("/")) return false;
    from = member.end;
  }
  if (work.text.slice(from, value.end).includes("/")) return false;
  return removedMembers(work, value, wish, new Map()).size === value.members.length;
}
