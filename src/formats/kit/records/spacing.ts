import { indentAt, lineEnd } from "../lines.ts";
import type { XmlElement } from "../xml/element.ts";
import { spaceBefore } from "../xml/splice.ts";

/** The white space and quotes with which a file spells a record. */
export interface Spacing {
  readonly eol: string;
  readonly beforeRecord: string;
  readonly beforeChild: string;
  readonly beforeClose: string;
  readonly quote: string;
}

export function lineEndOf(xml: string, model: string | undefined): string {
  return lineEnd(xml) ?? lineEnd(model ?? "") ?? "\n";
}

/** A late record makes the best sample: the gap before the first one often sets off a header. */
export function sampleSpacing(xml: string, sample: XmlElement, previous: XmlElement | undefined, eol: string): Spacing {
  const gap = (offset: number) => spaceBefore(xml, offset).replace(/(?<![ \t])[ \t]*(?:\r\n?|\n)/g, eol);
  const lead = gap(sample.start);
  // A blank line is the file's style only where the record before has one too.
  const isRegular = previous !== undefined && gap(previous.start) === lead;
  return {
    eol,
    beforeRecord: isRegular ? lead : lead.slice(Math.max(0, lead.lastIndexOf(eol))),
    beforeChild: gap(sample.children[0]?.start ?? sample.contentStart),
    beforeClose: gap(sample.contentEnd),
    quote: /["']/.exec(xml.slice(sample.start, sample.contentStart))?.[0] ?? '"',
  };
}

export function standardSpacing(xml: string, root: XmlElement, eol: string): Spacing {
  const indent = (root.children[0] && indentAt(xml, root.children[0].start)) ?? "  ";
  const lead = eol + indent;
  return { eol, beforeRecord: lead, beforeChild: lead + indent, beforeClose: lead, quote: '"' };
}
