import type { Edit } from "../format.ts";
import {
  contentOf,
  isApproved,
  isUntranslated,
  type Segment,
  stateOf,
  wordsOf,
  type Xliff,
} from "../kit/parseXliff.ts";
import type { Setting } from "../kit/sortChanges.ts";
import { attribute, child } from "../kit/xml/element.ts";
import { escapeText } from "../kit/xml/escape.ts";
import { type Piece, spellMixed } from "../kit/xml/mixedContent.ts";
import { leadOf, setAttribute, setContent, setText } from "../kit/xml/splice.ts";

/** A segment, and the document that it is in. */
export interface Found {
  readonly document: Xliff;
  readonly segment: Segment;
}

const machineState = "locsync:machine";

/** The content of a target, with the inline elements that these segments have. */
export function spellTarget(text: string, like: readonly (Found | undefined)[], eol: string): string | undefined {
  const known = like.flatMap((found): Piece[] =>
    found
      ? [found.segment.source, found.segment.target].flatMap((each) =>
          each?.children.length ? contentOf(found.document.xml, each) : [],
        )
      : [],
  );
  return spellMixed(text, known, (words) => escapeText(words, eol));
}

/** Gives a segment its target and state. `content` is the text as `spellTarget` spelled it. */
export function setTarget(
  { document, segment }: Found,
  { text, author, outdated }: Setting,
  content: string,
  eol: string,
): Edit[] {
  const { xml, isVersion2 } = document;
  const { element, source, target } = segment;
  const reviewed = author === "machine" && !isVersion2 ? "needs-review-translation" : "translated";
  const before = stateOf(document, segment);
  // A person who confirms a finished text does not take it back a step.
  const isConfirmed = author === "human" && isApproved(document, segment) && wordsOf(xml, target) === text;
  const newState = (author && !isConfirmed) || isUntranslated(before) ? reviewed : undefined;
  const state = outdated ? (isVersion2 ? "initial" : "needs-translation") : newState;
  const edits: Edit[] = [];
  if (isVersion2 && state) {
    edits.push(...setAttribute(xml, element, "state", state));
    edits.push(...setAttribute(xml, element, "subState", author === "machine" ? machineState : undefined));
  }
  if (!target) {
    const { end } = child(element, "seg-source") ?? source;
    const quote = /["']/.exec(xml.slice(element.start, element.contentStart))?.[0] ?? '"';
    const marks = state && !isVersion2 ? ` state=${quote}${state}${quote}` : "";
    return [...edits, { start: end, end, text: `${leadOf(xml, source, eol)}<target${marks}>${content}</target>` }];
  }
  if (state && !isVersion2) {
    edits.push(...setAttribute(xml, target, "state", state));
    if (attribute(target, "state-qualifier")) edits.push(...setAttribute(xml, target, "state-qualifier", undefined));
  }
  if (wordsOf(xml, target) === text) return edits;
  return [...edits, content.includes("<") ? setContent(xml, target, content) : setText(xml, target, text, eol)];
}

/** A translation of the model's source must not stand beside an older one. */
export function followSource(
  { document: { xml }, segment: { source } }: Found,
  model: Found | undefined,
  eol: string,
): Edit[] {
  if (!model || wordsOf(model.document.xml, model.segment.source) === wordsOf(xml, source)) return [];
  const { contentStart, contentEnd } = model.segment.source;
  return [setContent(xml, source, model.document.xml.slice(contentStart, contentEnd).replace(/\r\n?|\n/g, eol))];
}
