import { hasWords, isWords, joinWords, type Part, pairTags, rawOf, type Segment } from "./segment.ts";
import { continues, rewrap, type Wrap } from "./wrap.ts";

export interface Layout {
  readonly segments: readonly Segment[];
  /** The whole text, with these in the place of `segments`. */
  fill(translated: readonly Segment[]): Part[];
}

interface Line {
  parts: Part[];
  /** The separator that follows it. */
  after: Part;
  wraps: Wrap[];
  /** It is part of a Markdown code block. */
  isFenced?: boolean;
}

// An application may turn a spelled-out `\n` into a line break itself. It is none in a path (`C:\new`), where a text
// speaks of it (`"\n"`), or among escaped letters (`\J\a\n`).
const spelledBreak = /(?<![\\("'“]|\\[^n])(?:\\r\\n|\\n(?!\p{Ll}))(?![)"'”]| \p{Ll}|\\[^rn])/u;
// vue-i18n puts ` | ` between plural forms, and Polyglot ` |||| `. A file dialog's filter has `Images|*.png`.
const breakOrPipe = /\r\n|[\n\r\t\u2028\u2029]|(?<= )\|+(?= )|\|{4}|(?<![\s|])\|(?![\s|])/;
const separator = new RegExp(`(${breakOrPipe.source}|${spelledBreak.source})`, "u");
const blockTag = /^(?:blockquote|br|dd|div|dl|dt|h[1-6]|hr|li|ol|p|table|td|th|tr|ul|LineBreak|\|)$/i;
const fence = /^ {0,3}`{3,9}[^`]*$/;
const codeLine = /[\w)\]"'];$|[{}]$|^(?:\/\/|#include)/;
const statement = /\w\(.{0,200}\);| = /;

/** Cuts a text into segments at its line breaks and block tags. What lies between segments is never sent. */
export function layOut(parts: readonly Part[]): Layout {
  const lines = splitLines(parts);
  if (isCode(lines)) return { segments: [], fill: () => [...parts] };
  markFenced(lines);
  const framed = joinWrapped(lines).map((line) => ({ ...line, ...frame(line) }));
  return {
    segments: framed.map((line) => line.core).filter((core) => core.length > 0),
    fill(translated: readonly Segment[]): Part[] {
      let next = 0;
      return framed.flatMap(({ head, core, tail, after, wraps }) => [
        ...head,
        ...(core.length > 0 ? rewrap(translated[next++] ?? [], wraps, core) : []),
        ...tail,
        after,
      ]);
    },
  };
}

function splitLines(parts: readonly Part[]): Line[] {
  const lines: Line[] = [];
  let current: Part[] = [];
  const end = (after: Part): void => {
    lines.push({ parts: joinWords(current), after, wraps: [] });
    current = [];
  };
  for (const part of parts) {
    if (isWords(part)) {
      for (const [index, piece] of part.split(separator).entries()) {
        if (index % 2) end(piece);
        else current.push(piece);
      }
    } else if (blockTag.test(part.tag ?? "")) end(part);
    else current.push(part);
  }
  end("");
  return lines;
}

function isCode(lines: readonly Line[]): boolean {
  if (lines.length < 2) return false;
  const spell = (part: Part): string => (isWords(part) || !part.argument ? rawOf(part) : "x");
  const texts = lines.map((line) => line.parts.map(spell).join("").trim()).filter(Boolean);
  return texts.every((text) => codeLine.test(text)) && texts.some((text) => statement.test(text));
}

/** A fence that is never closed marks nothing. */
function markFenced(lines: readonly Line[]): void {
  let opening: number | undefined;
  for (const [index, { parts }] of lines.entries()) {
    if (!fence.test(parts.map(rawOf).join(""))) continue;
    if (opening === undefined) opening = index;
    else {
      for (const line of lines.slice(opening, index + 1)) line.isFenced = true;
      opening = undefined;
    }
  }
}

function joinWrapped(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  let length = 0;
  for (const [index, line] of lines.entries()) {
    const [open, previous] = [joined.at(-1), lines[index - 1]];
    const parts = [...line.parts];
    const isProse = !line.isFenced && !previous?.isFenced;
    if (
      open &&
      previous &&
      isProse &&
      isWords(previous.after) &&
      continues(previous.parts, previous.after, line.parts)
    ) {
      const gap = trimEdge(open.parts, -1) + previous.after + trimEdge(parts, 0);
      open.wraps.push({ gap, at: length, afterComma: rawOf(open.parts.at(-1) ?? "").endsWith(",") });
      open.parts.push(" ");
      for (const part of parts) open.parts.push(part);
      open.after = line.after;
    } else {
      joined.push({ ...line, parts, wraps: [] });
      length = 0;
    }
    length += 1 + parts.filter(isWords).join("").trim().length;
  }
  return joined.map((line) => ({ ...line, parts: joinWords(line.parts) }));
}

/** Removes the white space at one end, and returns it. */
function trimEdge(parts: Part[], edge: 0 | -1): string {
  const words = parts.at(edge);
  if (!isWords(words)) return "";
  const rest = edge === 0 ? words.trimStart() : words.trimEnd();
  parts[edge === 0 ? 0 : parts.length - 1] = rest;
  return edge === 0 ? words.slice(0, words.length - rest.length) : words.slice(rest.length);
}

/** Parts a line's words from the white space and the tags around them. */
function frame({ parts, isFenced }: Line): { head: Part[]; core: Part[]; tail: Part[] } {
  if (isFenced || !hasWords(parts)) return { head: [...parts], core: [], tail: [] };
  const pairs = pairTags(parts);
  const isLoose = (index: number): boolean => {
    const part = parts[index] ?? "";
    return isWords(part) ? !part.trim() : part.tag !== undefined && part.kind !== "value" && !pairs.has(index);
  };
  let [start, end] = [0, parts.length - 1];
  for (;;) {
    if (isLoose(start)) start++;
    else if (isLoose(end)) end--;
    else if (pairs.get(start) === end) [start, end] = [start + 1, end - 1];
    else break;
  }
  const core = parts.slice(start, end + 1);
  const head = [...parts.slice(0, start), trimEdge(core, 0)];
  const tail = [trimEdge(core, -1), ...parts.slice(end + 1)];
  return { head, core: joinWords(core), tail };
}
