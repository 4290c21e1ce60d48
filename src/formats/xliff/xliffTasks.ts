import { posix } from "node:path";
import type { EditContext } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { lineEnd } from "../kit/lines.ts";
import { attribute, child, textOf } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute } from "../kit/xml/escape.ts";
import { parseXml } from "../kit/xml/parseXml.ts";

const schema = "urn:oasis:names:tc:xliff:document:1.2";
const root = `<xliff xmlns="${schema}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="1.2" xsi:schemaLocation="${schema} xliff-core-1.2-transitional.xsd">`;

/** Where the source is a resx file, gives the context a model: the document that XliffTasks would extract from it. */
export function withExtractedModel(context: EditContext): EditContext {
  const { sourcePath = "", path = "", sourceCulture = "en", files } = context;
  const resx = /\.resx$/i.test(sourcePath) ? files?.read(sourcePath) : undefined;
  const document = parseModel(resx, parseXml);
  if (resx === undefined || !document) return context;
  const eol = lineEnd(resx) ?? "\n";
  const units = document.children
    .filter((data) => data.name === "data" && !attribute(data, "mimetype"))
    .flatMap((data) => {
      const [value, comment] = ["value", "comment"].map((name) => {
        const element = child(data, name);
        return element ? escapeText(textOf(resx, element), eol) : "";
      });
      return [
        `      <trans-unit id=${quoteAttribute(attribute(data, "name") ?? "", '"')}>`,
        `        <source>${value}</source>`,
        comment ? `        <note>${comment}</note>` : "        <note />",
        "      </trans-unit>",
      ];
    });
  const original = quoteAttribute(posix.relative(posix.dirname(path), sourcePath), '"');
  const languages = `source-language="${sourceCulture}" target-language="${sourceCulture}"`;
  const lines = [
    '<?xml version="1.0" encoding="utf-8"?>',
    root,
    `  <file datatype="xml" ${languages} original=${original}>`,
    "    <body>",
    ...units,
    "    </body>",
    "  </file>",
    "</xliff>",
  ];
  return { ...context, model: lines.join(eol) };
}
