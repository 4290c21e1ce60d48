import { indentAt, lineEnd } from "../lines.ts";
import { attribute, child, isSelfClosing } from "../xml/element.ts";
import { escapeText, quoteAttribute } from "../xml/escape.ts";
import { spaceBefore } from "../xml/splice.ts";
import { needsPreserving, type Resx } from "./parseResx.ts";

/** How a file spells a `<data>` element. */
export interface Layout {
  readonly eol: string;
  readonly beforeData: string;
  readonly beforeValue: string;
  readonly beforeClose: string;
  readonly quote: string;
  readonly preserves: boolean;
}

export function layoutOf(file: Resx, model: () => Resx | undefined): Layout {
  const eol = lineEnd(file.xml) ?? lineEnd(model()?.xml ?? "") ?? "\n";
  return sampled(file, eol) ?? sampled(model(), eol) ?? standard(file, eol);
}

/** The last text is the sample: the gap before the first one often sets off the header. */
function sampled(file: Resx | undefined, eol: string): Layout | undefined {
  const data = file?.resources.findLast(({ isText, element }) => isText && child(element, "value"))?.element;
  if (!file || !data) return undefined;
  const gap = (offset: number) => spaceBefore(file.xml, offset).replace(/[ \t]*(?:\r\n?|\n)/g, eol);
  const lead = gap(data.start);
  // A blank line is the file's style only where the entry before has one too.
  const previous = file.resources.findLast(({ element }) => element.start < data.start)?.element;
  const isRegular = previous !== undefined && gap(previous.start) === lead;
  return {
    eol,
    beforeData: isRegular ? lead : lead.slice(Math.max(0, lead.lastIndexOf(eol))),
    beforeValue: gap(data.children[0]?.start ?? data.contentStart),
    beforeClose: gap(data.contentEnd),
    quote: /["']/.exec(file.xml.slice(data.start, data.contentStart))?.[0] ?? '"',
    preserves: attribute(data, "xml:space") === "preserve",
  };
}

function standard({ xml, root }: Resx, eol: string): Layout {
  const indent = (root.children[0] && indentAt(xml, root.children[0].start)) ?? "  ";
  const lead = eol + indent;
  return { eol, beforeData: lead, beforeValue: lead + indent, beforeClose: lead, quote: '"', preserves: true };
}

export function spellPreserve({ quote }: Layout): string {
  return `xml:space=${quote}preserve${quote}`;
}

export function spellValue(text: string, layout: Layout): string {
  return `${layout.beforeValue}<value>${escapeText(text, layout.eol)}</value>`;
}

export function spellData(name: string, text: string, layout: Layout): string {
  const space = layout.preserves || needsPreserving(text) ? ` ${spellPreserve(layout)}` : "";
  const tag = `<data name=${quoteAttribute(name, layout.quote)}${space}>`;
  return `${layout.beforeData}${tag}${spellValue(text, layout)}${layout.beforeClose}</data>`;
}

const forms = "System.Windows.Forms, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089";
const headers = Object.entries({
  resmimetype: "text/microsoft-resx",
  version: "2.0",
  reader: `System.Resources.ResXResourceReader, ${forms}`,
  writer: `System.Resources.ResXResourceWriter, ${forms}`,
}).map(([name, value]) => `  <resheader name="${name}">\n    <value>${value}</value>\n  </resheader>\n`);

/** The model's prolog, schema and headers, without its resources or the comments among them. */
export function emptyResx(model: Resx | undefined): string {
  if (!model) return `<?xml version="1.0" encoding="utf-8"?>\n<root>\n${headers.join("")}</root>\n`;
  const { xml, root } = model;
  if (isSelfClosing(root)) return xml;
  let headEnd = root.contentStart;
  let inHead = true;
  let lateHeaders = "";
  for (const { name, start, end } of root.children) {
    if (name !== "resheader" && !/(?:^|:)schema$/.test(name)) inHead = false;
    else if (inHead) headEnd = end;
    else lateHeaders += spaceBefore(xml, start) + xml.slice(start, end);
  }
  return xml.slice(0, headEnd) + lateHeaders + spaceBefore(xml, root.contentEnd) + xml.slice(root.contentEnd);
}
