import type { Change } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { isBlank } from "../kit/lines.ts";
import { spellNotes } from "../kit/notes.ts";
import { editAsNew, insertRecords } from "../kit/records/insertRecords.ts";
import { anchor } from "../kit/sortChanges.ts";
import { child, type XmlElement } from "../kit/xml/element.ts";
import { whyUnwritable } from "../kit/xml/escape.ts";
import { removeElement, setAttribute, setContent, setText } from "../kit/xml/splice.ts";
import { emptyResx, type Layout, layoutOf, spellData, spellValue } from "./layout.ts";
import { needsPreserving, parseResx, type Resource, type Resx, resourceText } from "./parseResx.ts";

export function editResx(xml: string, changes: readonly Change[], context: EditContext): EditResult {
  if (!isBlank(xml)) return editFile(parseResx(xml), changes, context);
  const empty = emptyResx(parseModel(context.model, parseResx));
  return editAsNew(xml, empty, (text) => editFile(parseResx(text), changes, context));
}

function editFile(file: Resx, changes: readonly Change[], context: EditContext): EditResult {
  const layout = layoutOf(file, context.model, () => parseModel(context.model, parseResx));
  const edits: Edit[] = [];
  const refused: { key: Key; reason: string }[] = [];
  const wanted = new Map<string, string | undefined>();
  const notes = new Map<string | undefined, string>();
  for (const { key, text, ...rest } of changes) {
    const name = nameOf(key);
    notes.set(name, spellNotes(rest));
    if (name !== undefined) wanted.set(name, text);
    else refused.push({ key, reason: "A resx file cannot hold a nested key." });
  }

  const present = new Map<string, Resource[]>();
  for (const resource of file.resources) {
    const { name, element, isText } = resource;
    if (isText && wanted.has(name) && wanted.get(name) === undefined) edits.push(removeElement(file.xml, element));
    else if (present.has(name)) present.get(name)?.push(resource);
    else present.set(name, [resource]);
  }

  const spellings = new Map<string, string>();
  if ([...wanted.keys()].some((name) => !present.has(name))) {
    for (const name of present.keys()) spellings.set(foldCase(name), name);
  }
  const added: { key: Key; spelled: string }[] = [];
  for (const [name, text] of wanted) {
    const resources = present.get(name);
    const reason =
      whyUnwritable(text ?? "") ??
      (resources ? whyFixed(file, resources) : text === undefined ? undefined : whyNotAdded(name, spellings));
    if (reason) refused.push({ key: [name], reason });
    if (reason || text === undefined) continue;
    for (const { element } of resources ?? []) edits.push(...replace(file.xml, element, text, layout));
    if (resources) continue;
    added.push({ key: [name], spelled: spellData(name, text, notes.get(name) ?? "", layout) });
    spellings.set(foldCase(name), name);
  }
  if (added.length === 0) return { edits, refused };
  const kept = file.resources
    .filter(({ name }) => present.has(name))
    .map(({ name, element }) => ({ key: [name], element }));
  const inserted = insertRecords(file, file.resources[0]?.element, anchor(kept, added, context.order), layout);
  return { edits: [...edits, ...inserted], refused };
}

function nameOf(key: Key): string | undefined {
  return key.length === 1 && typeof key[0] === "string" ? key[0] : undefined;
}

/** As .NET's OrdinalIgnoreCase: character by character, so that `ß` is not `SS`. */
function foldCase(name: string): string {
  const upper = name.toUpperCase();
  if (upper.length === name.length) return upper;
  return name.replace(/[a-z]+|\P{ASCII}/gu, (part) =>
    part.toUpperCase().length > part.length ? part : part.toUpperCase(),
  );
}

function whyFixed({ xml }: Resx, resources: readonly Resource[]): string | undefined {
  if (resources.some(({ isText }) => !isText)) return "The file holds a resource of this name that is not a text.";
  // MSBuild takes the first and ResXResourceReader the last, so either may be the person's text that is in use.
  const texts = new Set(resources.map(({ element }) => resourceText(xml, element)));
  return texts.size > 1 ? "The file has this key more than once, with different texts. Remove all but one." : undefined;
}

function whyNotAdded(name: string, spellings: ReadonlyMap<string, string>): string | undefined {
  if (name.startsWith(">>")) return 'A name that starts with ">>" belongs to the WinForms designer.';
  const twin = spellings.get(foldCase(name));
  if (twin === undefined) return whyUnwritable(name);
  return `The file has "${twin}", and MSBuild drops a second name that differs only in case (MSB3568).`;
}

function replace(xml: string, data: XmlElement, text: string, layout: Layout): Edit[] {
  if (resourceText(xml, data) === text) return [];
  const edits = needsPreserving(text) ? setAttribute(xml, data, "xml:space", "preserve") : [];
  const value = child(data, "value");
  if (value) edits.push(setText(xml, value, text, layout.eol));
  else if (data.children.length === 0) edits.push(setContent(xml, data, spellValue(text, layout) + layout.beforeClose));
  else edits.push({ start: data.contentStart, end: data.contentStart, text: spellValue(text, layout) });
  return edits;
}
