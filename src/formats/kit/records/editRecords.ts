import type { KeyRules } from "../../../catalog/byKey.ts";
import type { Change } from "../../../catalog/entry.ts";
import type { Edit, EditContext, EditResult } from "../../format.ts";
import { parseModel } from "../guards.ts";
import { isBlank } from "../lines.ts";
import { anchor, type Setting, sortChanges } from "../sortChanges.ts";
import { isSelfClosing } from "../xml/element.ts";
import { whyUnwritable } from "../xml/escape.ts";
import { removeElement, spaceBefore } from "../xml/splice.ts";
import { editAsNew, insertRecords } from "./insertRecords.ts";
import type { RecordFile, XmlRecord } from "./records.ts";
import { lineEndOf, type Spacing, sampleSpacing, standardSpacing } from "./spacing.ts";

/** What tells one list of records from another. */
export interface RecordDialect<Item extends XmlRecord> extends KeyRules {
  /** A file with no records, for a catalog that has no model. */
  readonly empty: string;
  parse(xml: string): RecordFile<Item>;
  writer(file: RecordFile<Item>, spacing: Spacing, model: () => RecordFile<Item> | undefined): RecordWriter<Item>;
}

export interface RecordWriter<Item> {
  whyRefused(change: Setting): string | undefined;
  spell(change: Setting): string;
  replace(record: Item, change: Setting): Edit[];
  /** Where less than the whole record goes. */
  remove?(record: Item): Edit[] | undefined;
}

export function editRecords<Item extends XmlRecord>(
  dialect: RecordDialect<Item>,
  text: string,
  changes: readonly Change[],
  context: EditContext,
): EditResult {
  let parsed: { readonly file: RecordFile<Item> | undefined } | undefined;
  const model = (): RecordFile<Item> | undefined => {
    parsed ??= { file: parseModel(context.model, dialect.parse) };
    return parsed.file;
  };
  const edit = (xml: string): EditResult => {
    const file = dialect.parse(xml);
    const eol = lineEndOf(xml, context.model);
    const spacing = spacingOf(file, eol) ?? spacingOf(model(), eol) ?? standardSpacing(xml, file.root, eol);
    const writer = dialect.writer(file, spacing, model);
    const { replaced, removed, added, refused } = sortChanges(file.records, changes, {
      ...dialect,
      whyRefused: (change) => whyUnwritable(`${change.text} ${change.key.join(" ")}`) ?? writer.whyRefused(change),
    });
    const kept = file.records.filter((record) => !removed.has(record));
    const spelled = added.map((change) => ({ key: change.key, spelled: writer.spell(change) }));
    const edits = [
      ...[...removed].flatMap((record) => writer.remove?.(record) ?? removeElement(xml, record.element)),
      ...[...replaced].flatMap(([record, change]) => writer.replace(record, change)),
      ...insertRecords(file, file.records[0]?.element, anchor(kept, spelled, context.order, dialect), spacing),
    ];
    return { edits, refused };
  };
  return isBlank(text) ? editAsNew(text, withoutRecords(model()) ?? dialect.empty, edit) : edit(text);
}

function spacingOf(file: RecordFile | undefined, eol: string): Spacing | undefined {
  const sample = file?.records.at(-1);
  return file && sample && sampleSpacing(file.xml, sample.element, file.records.at(-2)?.element, eol);
}

/** The model's other elements stay, since a culture's file stands in for it. Its comments are about its own texts. */
function withoutRecords(model: RecordFile | undefined): string | undefined {
  if (!model || isSelfClosing(model.root)) return model?.xml;
  const { xml, root } = model;
  const records = new Set(model.records.map((record) => record.element));
  const others = root.children
    .filter((element) => !records.has(element))
    .map(({ start, end }) => spaceBefore(xml, start) + xml.slice(start, end));
  return (
    xml.slice(0, root.contentStart) + others.join("") + spaceBefore(xml, root.contentEnd) + xml.slice(root.contentEnd)
  );
}
