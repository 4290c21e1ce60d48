import { lineEndOf, type Spacing, sampleSpacing, standardSpacing } from "../kit/records/spacing.ts";
import { attribute, child, isSelfClosing } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute, whyUnwritable } from "../kit/xml/escape.ts";
import { spaceBefore } from "../kit/xml/splice.ts";
import { needsPreserving, type Resx } from "./parseResx.ts";

/** How a file spells a `<data>` element. */
export interface Layout extends Spacing {
  readonly preserves: boolean;
}

export function layoutOf(file: Resx, modelText: string | undefined, model: () => Resx | undefined): Layout {
  const eol = lineEndOf(file.xml, modelText);
  return (
    sampled(file, eol) ?? sampled(model(), eol) ?? { ...standardSpacing(file.xml, file.root, eol), preserves: true }
  );
}

function sampled(file: Resx | undefined, eol: string): Layout | undefined {
  const data = file?.resources.findLast(({ isText, element }) => isText && child(element, "value"))?.element;
  if (!file || !data) return undefined;
  const previous = file.resources.findLast(({ element }) => element.start < data.start)?.element;
  return { ...sampleSpacing(file.xml, data, previous, eol), preserves: attribute(data, "xml:space") === "preserve" };
}

function spellPreserve({ quote }: Layout): string {
  return `xml:space=${quote}preserve${quote}`;
}

export function spellValue(text: string, layout: Layout): string {
  return `${layout.beforeChild}<value>${escapeText(text, layout.eol)}</value>`;
}

export function spellData(name: string, text: string, note: string, layout: Layout): string {
  const comment =
    note && !whyUnwritable(note) ? `${layout.beforeChild}<comment>${escapeText(note, layout.eol)}</comment>` : "";
  const space = layout.preserves || needsPreserving(text) ? ` ${spellPreserve(layout)}` : "";
  const tag = `<data name=${quoteAttribute(name, layout.quote)}${space}>`;
  return `${tag}${spellValue(text, layout)}${comment}${layout.beforeClose}</data>`;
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
