import { groupBy } from "../../../catalog/groupBy.ts";
import { escapeText, quoteAttribute, whyUnwritable } from "../../../formats/kit/xml/escape.ts";
import type { ExchangeFormat, SentRow } from "../row.ts";

const states: Readonly<Record<string, string>> = {
  human: 'state="translated"',
  machine: 'state="needs-review-translation" state-qualifier="mt-suggestion"',
  missing: 'state="needs-translation"',
  inherited: 'state="needs-translation"',
};

/** Version 1.2, which every translation tool reads. */
export const xliffExport: ExchangeFormat = {
  extension: ".xlf",
  whyLeftOut: ({ catalog, key, source, text, note }) => whyUnwritable([catalog, key, source, text, note].join()),
  write(rows) {
    const files = [...groupBy(rows, (row) => `${row.culture} ${row.catalog}`).values()].flatMap(fileOf);
    const root = '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">';
    return ['<?xml version="1.0" encoding="UTF-8"?>', root, ...files, "</xliff>", ""].join("\n");
  },
};

function fileOf(rows: readonly SentRow[]): string[] {
  const { catalog, sourceCulture, culture } = rows[0] as SentRow;
  const languages = `source-language="${sourceCulture}" target-language="${culture}"`;
  return [
    `  <file original=${quoteAttribute(catalog, '"')} ${languages} datatype="plaintext">`,
    // By this, detection tells the file from the project's own resources.
    '    <header><tool tool-id="locsync" tool-name="locsync"/></header>',
    "    <body>",
    ...rows.flatMap(unitOf),
    "    </body>",
    "  </file>",
  ];
}

function unitOf({ ticket, key, source, text, state, note }: SentRow): string[] {
  return [
    `      <trans-unit id="${ticket}" resname=${quoteAttribute(key, '"')} xml:space="preserve">`,
    `        <source>${escapeText(source, "\n")}</source>`,
    `        <target ${states[state] ?? 'state="needs-review-translation"'}>${escapeText(text, "\n")}</target>`,
    ...(note ? [`        <note>${escapeText(note, "\n")}</note>`] : []),
    "      </trans-unit>",
  ];
}
