import type { Edit } from "../../format.ts";
import { blanksAfter, blanksBefore, indentAt, isBlank, isLineBreak, leadStart } from "../lines.ts";
import { type CommaList, isCommaLate, type ListItem, memberIndent, type Style } from "./style.ts";

export interface Splice {
  readonly removed: ReadonlySet<ListItem>;
  /** New members, spelled without commas, by the kept member they follow. `undefined` stands for the bracket. */
  readonly added: ReadonlyMap<ListItem | undefined, readonly string[]>;
}

/** Adds and removes members of a container that has some, and keeps its commas and comments right. */
export function spliceMembers(
  text: string,
  container: CommaList,
  { removed, added }: Splice,
  style: Pick<Style, "eol" | "indent" | "gap">,
): Edit[] {
  const { members, headEnd } = container;
  const edits: Edit[] = [];
  let done = 0;
  // Neighbouring removals may both claim the white space between them.
  const put = (start: number, end: number, replacement = "") => {
    edits.push({ start: Math.max(start, done), end: Math.max(end, done), text: replacement });
    done = Math.max(end, done);
  };
  const endsLine = (offset: number) => isLineBreak(text[blanksAfter(text, offset)]);
  const indent = memberIndent(text, container);
  const newLine = style.eol + (indent ?? style.indent ?? "  ");
  const gap = inlineGap(text, container) ?? style.gap;
  const trailing = members.at(-1)?.comma !== undefined;
  const lastKept = members.findLastIndex((member) => !removed.has(member));
  const leadingComma = leadingCommaOf(text, container, style.eol);
  const spell = (group: readonly string[], lead: string, isFollowed: boolean) =>
    lead + group.join(`,${lead}`) + (isFollowed || trailing ? "," : "");

  const head = added.get(undefined);
  if (head && leadingComma && members[0]) {
    put(members[0].start, members[0].start, head.join(leadingComma) + (lastKept >= 0 ? leadingComma : ""));
  } else if (head && endsLine(headEnd)) {
    put(headEnd, headEnd, spell(head, newLine, lastKept >= 0));
  } else if (head) {
    const at = blanksAfter(text, headEnd);
    put(at, at, spell(head, gap, lastKept >= 0).slice(gap.length) + (lastKept >= 0 ? gap : ""));
  }

  const dropComma = (comma: number) => put(comma, comma + 1);
  const remove = (member: ListItem, index: number) => {
    const { start, end } = member;
    const startsLine = indentAt(text, start) !== undefined;
    if (leadingComma && isCommaLate(member) && index < lastKept && isBlank(text.slice(end, member.comma))) {
      return put(start, blanksAfter(text, member.comma + 1));
    }
    if (startsLine && endsLine(end)) put(leadStart(text, start), end);
    else if ((startsLine || index === 0 || done === start) && index < lastKept) put(start, blanksAfter(text, end));
    else put(startsLine ? start : blanksBefore(text, start), end);
    if (isCommaLate(member)) dropLateComma(member.comma, index);
  };
  // A comma that leads a member removed from the end takes its line with it, unless a bracket would then join a comment.
  const dropLateComma = (comma: number, index: number) => {
    const next = index >= lastKept ? members[index + 1] : undefined;
    const takesLine = next && blanksAfter(text, comma + 1) === next.start && endsLine(next.end);
    put(takesLine ? leadStart(text, comma) : comma, comma + 1);
  };

  for (const [index, member] of members.entries()) {
    if (removed.has(member)) {
      remove(member, index);
      continue;
    }
    const { value, comma, end } = member;
    const group = added.get(member);
    const isFollowed = index < lastKept;
    if (isCommaLate(member) || (leadingComma && comma === undefined)) {
      const separator = leadingComma ?? `${newLine},`;
      if (group) put(end, end, separator + group.join(separator));
      if (comma !== undefined && !isFollowed && !trailing) dropLateComma(comma, index);
      continue;
    }
    if (comma === undefined && group) put(value.end, value.end, ",");
    if (comma !== undefined && !group && !isFollowed && !trailing) dropComma(comma);
    if (!group) continue;
    const hasComment = end > (comma === undefined ? value.end : comma + 1);
    const breaks =
      indentAt(text, member.start) !== undefined || (endsLine(end) && (hasComment || indent !== undefined));
    put(end, end, spell(group, breaks ? newLine : gap, isFollowed));
  }
  return edits;
}

function inlineGap(text: string, { members: [first, second] }: CommaList): string | undefined {
  const gap = first && second && text.slice(first.end, second.start);
  return gap === "" || gap === " " ? gap : undefined;
}

/** The line end, indentation and comma before each member, where commas start their lines. */
function leadingCommaOf(text: string, { members: [first, second] }: CommaList, eol: string): string | undefined {
  if (!first || !second || !isCommaLate(first) || blanksAfter(text, first.comma + 1) !== second.start) return undefined;
  return eol + (indentAt(text, first.comma) ?? "") + text.slice(first.comma, second.start);
}
