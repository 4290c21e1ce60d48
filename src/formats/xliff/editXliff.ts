import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { isBlank, lineEnd } from "../kit/lines.ts";
import { Models } from "../kit/Models.ts";
import {
  isSymfony,
  parseXliff,
  segmentsOf,
  translationOf,
  type Unit,
  type Xliff,
  type XliffFile,
} from "../kit/parseXliff.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { anchor, type Setting, sortChanges, whyNested } from "../kit/sortChanges.ts";
import { attribute, type XmlElement } from "../kit/xml/element.ts";
import { escapeText, quoteAttribute, whyUnwritable } from "../kit/xml/escape.ts";
import { badNesting } from "../kit/xml/mixedContent.ts";
import { insertChildren, leadOf, removeElement, setAttribute, spaceBefore } from "../kit/xml/splice.ts";
import { type Found, followSource, setTarget, spellTarget } from "./setTarget.ts";

interface Work {
  readonly document: Xliff;
  readonly models: Models<Xliff, Found>;
  readonly context: EditContext;
  readonly eol: string;
}

/** A unit that the file lacks, and the texts of its segments. */
interface NewUnit {
  readonly key: Key;
  readonly model: Found | undefined;
  readonly changes: Setting[];
}

export function editXliff(xml: string, changes: readonly Change[], context: EditContext): EditResult {
  const models = new Models(context, parseXliff, (document) =>
    segmentsOf(document).map((segment): [string, Found] => [keyId(segment.key), { document, segment }]),
  );
  const edit = (text: string): EditResult =>
    editDocument({ document: parseXliff(text), models, context, eol: lineEnd(text) ?? "\n" }, changes);
  return isBlank(xml) ? editAsNew(xml, newDocument(models.first, changes, context), edit) : edit(xml);
}

/** The model with its header and groups, and without its translations or the units that get none. */
function newDocument(model: Xliff | undefined, changes: readonly Change[], context: EditContext): string {
  if (!model) {
    const languages = `source-language="${context.sourceCulture ?? "en"}" target-language="${context.culture}"`;
    const file = `  <file ${languages} datatype="plaintext" original="messages">\n    <body>\n    </body>\n  </file>`;
    return `<?xml version="1.0" encoding="UTF-8"?>\n<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n${file}\n</xliff>\n`;
  }
  const { xml, root, isVersion2, files } = model;
  const wanted = new Set(changes.flatMap(({ key, text }) => (text === undefined ? [] : keyId(key))));
  const edits = files.flatMap(({ units }) =>
    units.flatMap((unit) =>
      unit.isLocked || unit.segments.some(({ key }) => wanted.has(keyId(key)))
        ? untranslate(xml, unit)
        : removeElement(xml, unit.element),
    ),
  );
  const languages = isVersion2
    ? setAttribute(xml, root, "trgLang", context.culture)
    : files.flatMap(({ element }) => setAttribute(xml, element, "target-language", context.culture));
  return applyEdits(xml, [...edits, ...languages]);
}

/** Takes out of a unit all that belongs to the model's own culture. */
function untranslate(xml: string, { element }: Unit): Edit[] {
  const clear = (holder: XmlElement): Edit[] => [
    ...["approved", "state", "subState"].flatMap((name) =>
      attribute(holder, name) ? setAttribute(xml, holder, name, undefined) : [],
    ),
    ...holder.children.flatMap((inner) => {
      if (/^(?:target|alt-trans|mtc:matches)$/.test(inner.name)) return removeElement(xml, inner);
      return inner.name === "segment" || inner.name === "ignorable" ? clear(inner) : [];
    }),
  ];
  return clear(element);
}

function editDocument(work: Work, changes: readonly Change[]): EditResult {
  const { document, models, eol } = work;
  const { xml } = document;
  const held = segmentsOf(document).map((segment) => ({
    key: segment.key,
    text: translationOf(document, segment),
    document,
    segment,
  }));
  const present = new Set(held.map(({ segment }) => keyId(segment.unit.key)));
  const contents = new Map<Setting, string>();
  const { replaced, removed, added, refused } = sortChanges(held, changes, {
    whyRefused(change, own) {
      const model = models.find(keyId(change.key));
      const content = spellTarget(change.text, [model, own], eol);
      if (content === undefined) return badNesting;
      contents.set(change, content);
      return (
        whyUnwritable(`${change.key.join()} ${change.text}`) ??
        (own ? undefined : whyNotAdded(document, change, model, present))
      );
    },
  });

  const edits: Edit[] = [];
  for (const [own, change] of replaced) {
    const content = contents.get(change) ?? "";
    edits.push(...followSource(own, models.find(keyId(own.key)), eol), ...setTarget(own, change, content, eol));
  }
  const emptied = new Set([...removed].map(({ segment }) => segment));
  const gone = new Set(
    [...emptied].map(({ unit }) => unit).filter((unit) => unit.segments.every((each) => emptied.has(each))),
  );
  for (const unit of gone) edits.push(removeElement(xml, unit.element));
  for (const { unit, target } of emptied) if (target && !gone.has(unit)) edits.push(removeElement(xml, target));

  const units = new Map<string, NewUnit>();
  for (const change of added) {
    const model = models.find(keyId(change.key));
    const key = model?.segment.unit.key ?? change.key;
    const unit = units.get(keyId(key)) ?? { key, model, changes: [] };
    units.set(keyId(key), unit);
    unit.changes.push(change);
  }
  return { edits: edits.concat(insertUnits(work, [...units.values()], gone, contents)), refused };
}

function whyNotAdded(
  document: Xliff,
  change: Setting,
  model: Found | undefined,
  present: ReadonlySet<string>,
): string | undefined {
  if (!model) {
    const prefix = keyId(change.key.slice(0, -1));
    if (document.files.some((file) => keyId(file.prefix) === prefix)) return undefined;
    return whyNested(change) ?? "The file has no <file> element for this key.";
  }
  if (model.document.isVersion2 !== document.isVersion2)
    return "The file and its source are in different versions of XLIFF.";
  return present.has(keyId(model.segment.unit.key))
    ? "The file's unit has other segments than the source's."
    : undefined;
}

function insertUnits(
  work: Work,
  units: readonly NewUnit[],
  gone: ReadonlySet<Unit>,
  contents: ReadonlyMap<Setting, string>,
): Edit[] {
  const { document, context, eol } = work;
  const { xml, root, files } = document;
  const edits: Edit[] = [];
  const byFile = new Map<string, NewUnit[]>();
  for (const unit of units) {
    const id = keyId(unit.key.slice(0, -1));
    if (!byFile.get(id)?.push(unit)) byFile.set(id, [unit]);
  }
  for (const [id, news] of byFile) {
    const file = files.find(({ prefix }) => keyId(prefix) === id);
    const model = news[0]?.model;
    if (!file && model) {
      const spelled = news.map((unit) => spellUnit(work, unit, undefined, contents)).join("");
      edits.push(insertChildren(xml, root, files.at(-1)?.element, spellFile(model, spelled, work), eol));
    }
    if (!file) continue;
    const kept = file.units.filter((unit) => !gone.has(unit));
    for (const [after, group] of anchor(kept, news, context.order)) {
      const spelled = group.map((unit) => spellUnit(work, unit, after ?? file.units[0], contents)).join("");
      edits.push(insertChildren(xml, file.body, after?.element ?? headOf(file), spelled, leadOf(xml, file.body, eol)));
    }
  }
  return edits;
}

/** In version 2, notes and the skeleton come before the units. */
function headOf({ body }: XliffFile): XmlElement | undefined {
  const first = body.children.findIndex(({ name }) => /^(?:group|(?:trans-|bin-)?unit)$/.test(name));
  return first === -1 ? body.children.at(-1) : body.children[first - 1];
}

function spellFile({ document: { xml, isVersion2 }, segment }: Found, units: string, { context, eol }: Work): string {
  const { element, body } = segment.unit.file;
  const language = isVersion2 ? [] : setAttribute(xml, element, "target-language", context.culture);
  const head = applyEdits(xml.slice(0, body.contentStart), language).slice(element.start);
  const tail = spaceBefore(xml, body.contentEnd) + xml.slice(body.contentEnd, element.end);
  return (leadOf(xml, element, eol) + head + units + tail).replace(/\r\n?|\n/g, eol);
}

/** A copy of the model's unit, with its notes and locations. It starts with the white space before it. */
function spellUnit(
  work: Work,
  unit: NewUnit,
  neighbour: Unit | undefined,
  contents: ReadonlyMap<Setting, string>,
): string {
  const { document, eol } = work;
  const { model } = unit;
  const copy = model ? copyOf(model) : bareUnit(work, unit, neighbour);
  const modelLead = model && leadOf(model.document.xml, model.segment.unit.element, eol);
  const lead = neighbour ? leadOf(document.xml, neighbour.element, eol) : (modelLead ?? `${eol}      `);
  if (!model && setsSources(work)) return lead + copy;
  const [open, close] = document.isVersion2
    ? ['<xliff version="2.0"><file>', "</file></xliff>"]
    : ["<xliff><file><body>", "</body></file></xliff>"];
  const alone = parseXliff(open + copy.replace(/\r\n?|\n/g, eol) + close);
  const edits = unit.changes.flatMap((change) => {
    const segment = segmentsOf(alone)[change.key.length > unit.key.length ? Number(change.key.at(-1)) : 0];
    return segment ? setTarget({ document: alone, segment }, change, contents.get(change) ?? "", eol) : [];
  });
  return lead + applyEdits(alone.xml, edits).slice(open.length, -close.length);
}

function copyOf({ document: { xml }, segment: { unit } }: Found): string {
  const { start, end } = unit.element;
  const edits = untranslate(xml, unit).map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyEdits(xml.slice(start, end), edits);
}

/** For a text that no file has a source for. In a translation, the key stands in for it. */
function bareUnit(work: Work, { key, changes: [change] }: NewUnit, like: Unit | undefined): string {
  const { document, eol } = work;
  const { xml, isVersion2 } = document;
  const name = String(key.at(-1));
  const first = like?.element.children[0];
  const [inner, outer] = like && first ? [leadOf(xml, first, eol), leadOf(xml, like.element, eol)] : ["", ""];
  const source = `<source>${escapeText(setsSources(work) ? (change?.text ?? "") : name, eol)}</source>`;
  const note = change?.comment && !whyUnwritable(change.comment) && `<note>${escapeText(change.comment, eol)}</note>`;
  const parts = isVersion2 ? [note && `<notes>${note}</notes>`, `<segment>${source}</segment>`] : [source, note];
  const tag = isVersion2 ? "unit" : "trans-unit";
  const attributes = `id=${quoteAttribute(name, '"')}${change?.locked ? ' translate="no"' : ""}`;
  return `<${tag} ${attributes}>${inner}${parts.filter(Boolean).join(inner)}${outer}</${tag}>`;
}

/** True where a new text is a source. Symfony's sources are keys, in every culture. */
function setsSources({ document, context }: Work): boolean {
  return Boolean(context.isSource) && !document.files.some(isSymfony);
}
